import { ACKNOWLEDGED } from '../../rest/bodies.js';
import type { DataStream } from '../catalog.js';
import { indexNotFound } from '../errors.js';
import { createDataStream, deleteIndex } from '../indices.js';
import { indexOf, isDataStream, resolveTargets, withDateMath } from '../names.js';
import type { Store } from '../store.js';
import { type Handler, type Routes, reply } from './handler.js';

function streamsNamed(store: Store, expression: string | undefined): DataStream[] {
  const missing = expression
    ?.split(',')
    .find((name) => name !== '_all' && !name.includes('*') && !store.dataStreams.get(name));
  if (missing !== undefined) throw indexNotFound(missing);
  return store.dataStreams.list(expression);
}

const create: Handler = (store, { params: { name = '' } }) => {
  createDataStream(store, withDateMath(name));
  return reply(ACKNOWLEDGED);
};

const get: Handler = (store, { params }) => {
  const streams = streamsNamed(store, params.index).map((stream) => ({
    name: stream.name,
    timestamp_field: { name: '@timestamp' },
    indices: [{ index_name: stream.backingIndex, index_uuid: indexOf(store, stream).uuid }],
    generation: 1,
    status: 'GREEN',
    template: stream.template,
    hidden: false,
    system: false,
    allow_custom_routing: false,
    replicated: false,
    rollover_on_write: false,
  }));
  return reply({ data_streams: streams });
};

const remove: Handler = (store, { params }) => {
  for (const stream of streamsNamed(store, params.index)) {
    deleteIndex(store, indexOf(store, stream));
    store.dataStreams.delete(stream.name);
  }
  return reply(ACKNOWLEDGED);
};

/** Tells the data streams that an expression names from the plain indices. Aliases are not listed. */
const resolve: Handler = (store, { params, query }) => {
  const targets = resolveTargets(store, params.names, query);
  return reply({
    indices: targets.filter((target) => !isDataStream(target)).map(({ name }) => ({ name, attributes: ['open'] })),
    aliases: [],
    data_streams: targets
      .filter(isDataStream)
      .map(({ name, backingIndex }) => ({ name, backing_indices: [backingIndex], timestamp_field: '@timestamp' })),
  });
};

export const dataStreamRoutes: Routes = [
  ['GET', '/_resolve/index/{names}', resolve],
  ['PUT', '/_data_stream/{name}', create],
  ['GET', '/_data_stream', get],
  ['GET', '/_data_stream/{index}', get],
  ['DELETE', '/_data_stream/{index}', remove],
];
