import { illegalArgument, resourceNotFound } from '../src/java/exception.js';
import { parseJson } from '../src/java/json-parse.js';
import type { Version } from '../src/registry/entry.js';
import { requireMap } from '../src/rest/request-text.js';
import type { Call } from '../src/server/call.js';
import { storePipeline } from '../src/server/pipelines/store.js';
import type { Route } from '../src/server/route.js';
import { acknowledgement, flag, integer, listOf, object, pipeline, text } from './schemas.js';

const revision = integer('From the history. By default, the last one before the present that is not a deletion.');
const version = object(
  { revision: integer(), time: text(), caller: text(), deleted: flag(), pipeline },
  ...['revision', 'time', 'caller'],
);

export const HISTORY_ROUTES: Route[] = [
  {
    methods: ['GET'],
    paths: ['/_ingest/pipeline/{id}/_history'],
    summary: 'List the last 20 versions of a pipeline, newest first',
    needs: 'read_pipeline',
    reply: object({ id: text(), versions: listOf(version) }, 'id', 'versions'),
    async handle(call) {
      return { value: { id: call.params.id, versions: (await historyOf(call)).map(describe) } };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_ingest/pipeline/{id}/_rollback'],
    summary: 'Store an earlier version of a pipeline as its newest',
    needs: 'manage_pipeline',
    parameters: { revision },
    body: object({ revision }),
    reply: acknowledgement,
    async handle(call) {
      const { id } = call.params;
      const { revision: inBody, ...rest } = await call.json({ optional: true });
      if (Object.keys(rest).length > 0) throw illegalArgument(`unknown field [${Object.keys(rest)}]; use [revision]`);
      const wanted = call.integer('revision') ?? inBody;
      const versions = (await historyOf(call)).slice(wanted === undefined ? 1 : 0);
      const found = versions.find((each) => each.content && (wanted === undefined || each.revision === wanted));
      if (!found?.content) {
        const which = wanted === undefined ? 'earlier revision' : `revision [${wanted}]`;
        throw resourceNotFound(`pipeline [${id}] has no ${which} to go back to`);
      }
      return storePipeline(call, id, requireMap(parseJson(found.content.json)));
    },
  },
];

async function historyOf({ params: { id }, services }: Call): Promise<Version[]> {
  const versions = await services.registry.history({ kind: 'pipeline', id });
  if (versions.length === 0) throw resourceNotFound(`pipeline [${id}] has no history`);
  return versions;
}

function describe({ revision, time, caller, content }: Version) {
  const what = content ? { pipeline: parseJson(content.json) } : { deleted: true };
  return { revision, time: new Date(time).toISOString(), caller, ...what };
}
