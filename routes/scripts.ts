import { scriptPath } from '../src/cluster/pipelines.js';
import { illegalArgument, resourceNotFound } from '../src/java/exception.js';
import type { Item } from '../src/registry/registry.js';
import { ErrorReply, requireSuccess } from '../src/rest/connection.js';
import { textAt, valueAt } from '../src/rest/json-access.js';
import { validationFailed } from '../src/rest/request-text.js';
import type { Call } from '../src/server/call.js';
import { reasonOf } from '../src/server/errors.js';
import { passThrough } from '../src/server/pass-through.js';
import { ACKNOWLEDGED, type Answer, type Route, withWarning } from '../src/server/route.js';
import { acknowledgement, anyObject, flag, object, text } from './schemas.js';

/** Elasticsearch 5 put one of these before the id, where later versions put a context after it. */
const OLD_PATH_LANGUAGES = ['painless', 'groovy', 'expression', 'mustache', 'javascript', 'python'];
const INGEST_CONTEXTS = ['ingest', 'processor_conditional'];

const paths = ['/_scripts/{id}', '/_scripts/{id}/{context}'];
const script = object({ lang: text(), source: text(), params: anyObject() });

export const SCRIPT_ROUTES: Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: ['/_scripts/painless/_execute'],
    summary: 'Run a Painless script and show its result',
    needs: 'run_script',
    body: object({ script, context: text('Any but `painless_test` needs a cluster.') }, 'script'),
    reply: object({ result: {} }, 'result'),
    async handle(call, { workers, destination }) {
      const context = textAt(await call.json(), 'context') ?? 'painless_test';
      if (context === 'painless_test') return { value: { result: await workers.run('runScript', await call.body()) } };
      if (destination.cluster) return passThrough(call);
      throw illegalArgument(`context [${context}] needs a cluster: use --backend`);
    },
  },
  {
    methods: ['PUT', 'POST'],
    paths,
    summary: 'Store a script, here and on the cluster',
    needs: 'manage_script',
    parameters: { context: text('Compile it for this context.') },
    body: object({ script }, 'script'),
    reply: acknowledgement,
    handle: storeScript,
  },
  {
    methods: ['GET'],
    paths,
    summary: 'Get a stored script',
    needs: 'read_script',
    reply: object({ _id: text(), found: flag(), script }, '_id', 'found'),
    async handle(call, { registry, destination }) {
      const { id } = addressOf(call);
      const stored = registry.get('script', id);
      const ours = stored && { value: { _id: id, found: true, script: JSON.parse(stored.json) } };
      if (!destination.cluster) return ours ?? { status: 404, value: { _id: id, found: false } };
      if (ours && (await isOursAlone(call, stored))) return ours;
      return passThrough(call, `${scriptPath(id)}?${call.query}`);
    },
  },
  {
    methods: ['DELETE'],
    paths,
    summary: 'Delete a stored script, here and on the cluster',
    needs: 'manage_script',
    reply: acknowledgement,
    async handle(call, { registry, pipelines }) {
      const { id } = addressOf(call);
      const connection = await call.connect();
      const reply = connection.isCluster ? await connection.send('DELETE', scriptPath(id)) : undefined;
      if (reply && reply.status !== 404) requireSuccess(reply);
      if (reply?.status !== 200 && !registry.get('script', id)) {
        throw resourceNotFound(`stored script [${id}] does not exist and cannot be deleted`);
      }
      await registry.update({ kind: 'script', id }, call.caller, () => undefined);
      if (connection.isCluster) await pipelines.follower.spreadChange();
      return ACKNOWLEDGED;
    },
  },
];

function addressOf(call: Call): { id: string; lang?: string; context?: string } {
  const { id, context } = call.params;
  if (context !== undefined && OLD_PATH_LANGUAGES.includes(id)) return { id: context, lang: id };
  return { id, context: context ?? call.parameter('context') };
}

/** A script of the first release does not say whether the cluster took it. */
async function isOursAlone(call: Call, { id, onCluster, refusal }: Item): Promise<boolean> {
  if (refusal !== undefined || onCluster === 'copy') return refusal !== undefined;
  return (await (await call.connect()).send('GET', scriptPath(id))).status !== 200;
}

async function storeScript(call: Call): Promise<Answer> {
  const { registry, workers, pipelines } = call.services;
  const { id, context, lang: langInPath } = addressOf(call);
  const body = await call.json();
  const lang = textAt(body, 'script', 'lang') ?? langInPath ?? (textAt(body, 'script') && 'painless');
  const written = ['source', 'inline', 'code'].map((key) => valueAt(body, 'script', key));
  const source = textAt(body, 'script') ?? written.find((value) => value !== undefined);
  if (!lang) throw illegalArgument('must specify lang for stored script');
  if (source === undefined || source === '') throw validationFailed('must specify source for stored script');

  const connection = await call.connect();
  const isPainless = lang === 'painless' && typeof source === 'string';
  const isForIngest = isPainless && (context === undefined || INGEST_CONTEXTS.includes(context));
  if (!isPainless && !connection.isCluster) throw illegalArgument(`script_lang not supported [${lang}]`);
  if (isPainless && (isForIngest || !connection.isCluster)) await workers.run('checkStoredScript', { source, context });

  // Searches run on the cluster, so it needs the script too.
  let refusal: string | undefined;
  if (connection.isCluster) {
    const path = context === undefined || isForIngest ? scriptPath(id) : scriptPath(id, context);
    const reply = await connection.send('PUT', path, {
      script: { lang, source, options: valueAt(body, 'script', 'options') },
    });
    if (isForIngest && reply.status === 400) refusal = reasonOf(new ErrorReply(reply));
    else requireSuccess(reply);
  }
  const onCluster = connection.isCluster && refusal === undefined ? ('copy' as const) : undefined;
  const content = isPainless ? { json: JSON.stringify({ lang, source }), onCluster, refusal } : undefined;
  await registry.update({ kind: 'script', id }, call.caller, () => content);
  if (connection.isCluster) await pipelines.follower.spreadChange();
  return withWarning(ACKNOWLEDGED, refusal && `script [${id}] is stored for pipelines only: ${refusal}`);
}
