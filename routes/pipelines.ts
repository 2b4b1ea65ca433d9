import { illegalArgument } from '../src/java/exception.js';
import { parseDefinition } from '../src/rest/trailing-text.js';
import { deletePipelines } from '../src/server/pipelines/delete.js';
import { findPipelines } from '../src/server/pipelines/find.js';
import { storePipeline } from '../src/server/pipelines/store.js';
import { ACKNOWLEDGED, type Route, withWarning } from '../src/server/route.js';
import { acknowledgement, flag, integer, mapOf, object, pipeline, text } from './schemas.js';

export const PIPELINE_ROUTES: Route[] = [
  {
    methods: ['PUT', 'POST'],
    paths: ['/_ingest/pipeline/{id}'],
    summary: 'Store a pipeline',
    needs: 'manage_pipeline',
    parameters: { if_version: integer('Store it only if the current one has this `version`.') },
    body: pipeline,
    reply: acknowledgement,
    async handle(call) {
      const { value, warning } = parseDefinition(await call.body());
      return withWarning(await storePipeline(call, call.params.id, value, call.integer('if_version')), warning);
    },
  },
  {
    methods: ['GET'],
    paths: ['/_ingest/pipeline', '/_ingest/pipeline/{id}'],
    summary: 'Get pipelines by ids and wildcards',
    needs: 'read_pipeline',
    parameters: { summary: flag('Leave the definitions out.') },
    reply: mapOf(pipeline),
    handle: (call) => findPipelines(call, call.params.id || '*'),
  },
  {
    methods: ['DELETE'],
    paths: ['/_ingest/pipeline/{id}'],
    summary: 'Delete pipelines by id or wildcard',
    needs: 'manage_pipeline',
    reply: acknowledgement,
    async handle(call) {
      await deletePipelines(call, call.params.id);
      return ACKNOWLEDGED;
    },
  },
  {
    methods: ['GET'],
    paths: ['/_ingest/processor/grok'],
    summary: 'List the built-in grok patterns',
    needs: 'read_pipeline',
    parameters: { ecs_compatibility: { type: 'string', enum: ['disabled', 'v1'] }, s: flag('Sort by name.') },
    reply: object({ patterns: mapOf(text()) }, 'patterns'),
    async handle(call, { workers }) {
      const ecs = call.parameter('ecs_compatibility') ?? 'disabled';
      if (ecs !== 'disabled' && ecs !== 'v1') throw illegalArgument(`unsupported ECS compatibility mode [${ecs}]`);
      const patterns = await workers.run('grokPatterns', { ecs });
      if (call.flag('s')) patterns.sort(([a], [b]) => (a < b ? -1 : 1));
      return { value: { patterns: Object.fromEntries(patterns) } };
    },
  },
];
