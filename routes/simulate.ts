import { bufferOf, textReply } from '../src/rest/bodies.js';
import { ErrorReply } from '../src/rest/connection.js';
import { passThrough } from '../src/server/pass-through.js';
import { followTried } from '../src/server/pipelines/follow-tried.js';
import { refusalOf } from '../src/server/pipelines/store.js';
import { type Route, withWarning } from '../src/server/route.js';
import { anyObject, flag, listOf, mapOf, object, pipeline, pipelineParameter, text } from './schemas.js';

const docs = listOf(object({ _index: text(), _id: text(), _routing: text(), _source: anyObject() }, '_source'));
const results = object({ docs: listOf({ type: ['object', 'null'], description: 'Null if it was dropped.' }) }, 'docs');

export const SIMULATE_ROUTES: Route[] = [
  {
    methods: ['GET', 'POST'],
    paths: ['/_ingest/pipeline/_simulate', '/_ingest/pipeline/{id}/_simulate'],
    summary: 'Run documents through one pipeline, stored or given, without writing them',
    needs: 'read_pipeline',
    parameters: { verbose: flag('Show the result of each processor.') },
    body: object({ pipeline, docs }, 'docs'),
    reply: results,
    async handle(call, { workers, pipelines, destination }) {
      const { id } = call.params;
      const input = { request: await call.body(), id, verbose: call.flag('verbose'), format: call.format };
      if (destination.cluster && id !== undefined) {
        await pipelines.follower.refresh(await call.connect(), [id]);
        const { runs, onCluster } = pipelines.catalog.placementOf(id) ?? {};
        if (runs !== 'here' || onCluster === 'alike') return passThrough(call);
      }
      if (id === undefined) await followTried(call);
      const result = await workers.run('simulatePipeline', input, { sender: call.sender });
      if ('body' in result) return withWarning({ body: result.body }, result.warning);

      if (!destination.cluster) throw refusalOf(result.unknownProcessor);
      const answer = await passThrough(call);
      if (answer.status !== 400 || !('body' in answer)) return answer;
      const clusterError = new ErrorReply(textReply(400, bufferOf(answer.body as Uint8Array | string).toString()));
      throw refusalOf(result.unknownProcessor, clusterError);
    },
  },
  {
    methods: ['GET', 'POST'],
    paths: ['/_ingest/_simulate', '/_ingest/{index}/_simulate'],
    summary: 'Run documents through every pipeline that a write would run, without writing them',
    needs: 'simulate_ingest',
    parameters: { pipeline: pipelineParameter, merge_type: text('Has no effect, as mappings are not simulated.') },
    body: object({ docs, pipeline_substitutions: mapOf(pipeline) }, 'docs'),
    reply: results,
    async handle(call, { workers, writer }) {
      const connection = await call.connect();
      const context = await writer.contextFor(connection, false);
      const request = await call.body();
      // Only Elasticsearch can check the mappings too. It has had this API since 8.12.
      if (connection.flavor === 'elasticsearch' && !context.holdsAnyAlone) {
        const answer = await passThrough(call);
        const lacksApi =
          answer.status !== 200 && 'body' in answer && /no handler found|Incorrect HTTP/.test(String(answer.body));
        if (!lacksApi) return answer;
      }
      const input = {
        ...context,
        request,
        index: call.params.index,
        pipeline: call.parameter('pipeline'),
        format: call.format,
      };
      return workers.run('simulateIngest', input, { host: writer.hostFor(connection), sender: call.sender });
    },
  },
];
