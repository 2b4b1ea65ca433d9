import { isForbidden } from '../src/server/errors.js';
import type { Route } from '../src/server/route.js';
import { flag, integer, listOf, object, text } from './schemas.js';

const counts = { here: integer(), cluster: integer() };
const field = object({ field: text(), here: text('As JSON.'), cluster: text('As JSON.') }, 'field');
const pipeline = object(
  {
    id: text(),
    holder: { type: 'string', enum: ['cluster', 'headrace', 'conflict'] },
    runs: { type: 'string', enum: ['here', 'unproven', 'cluster'] },
    why: text(),
    documents: object(counts),
    samples_compared: integer(),
    last_difference: object({
      time: text(),
      fields: listOf(field),
      values_hidden: flag('Set for a caller who may not manage pipelines.'),
    }),
  },
  ...['id', 'holder', 'runs', 'why', 'documents', 'samples_compared'],
);

export const STATUS_ROUTES: Route[] = [
  {
    methods: ['GET'],
    paths: ['/_headrace/status'],
    summary: 'Who holds each pipeline, where it runs and why, and the share of documents that run here',
    needs: 'monitor',
    reply: object(
      {
        documents: object({ ...counts, share_here: { type: ['number', 'null'], description: 'From 0 to 1.' } }),
        pipelines: listOf(pipeline),
        notices: listOf(object({ topic: text(), text: text(), since: text() })),
      },
      ...['documents', 'pipelines', 'notices'],
    ),
    async handle(call, { status, gate }) {
      // Whoever may change a pipeline can have it copy any document to them anyway.
      const showsValues = await gate.admit(call, 'manage_pipeline').then(
        () => true,
        (thrown) => (isForbidden(thrown) ? false : Promise.reject(thrown)),
      );
      return { value: await status.full(await call.connect(), showsValues) };
    },
  },
];
