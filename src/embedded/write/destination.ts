import { illegalArgument, resourceNotFound } from '../../java/exception.js';
import type { Index } from '../catalog.js';
import { indexNotFound } from '../errors.js';
import { createDataStream, createIndex } from '../indices.js';
import { indexOf, isDataStream, targetNamed, withDateMath, writeTarget } from '../names.js';
import type { Store } from '../store.js';
import { makesDataStreams, winningTemplate } from '../templates.js';
import { type Action, hasExternalVersion } from './action.js';

/** The index that an action writes to, created if need be. */
export function destinationOf(store: Store, action: Action): Index {
  const name = withDateMath(action.index);
  const existing = writeTarget(store, name);
  if (action.options.require_alias === 'true' && (existing === undefined || targetNamed(store, name)))
    throw indexNotFound(name, ` and [require_alias] request flag is [true] and [${name}] is not an alias`);

  const isStream = existing ? isDataStream(existing) : makesDataStreams(winningTemplate(store, name));
  if (action.options.require_data_stream === 'true' && !isStream)
    throw resourceNotFound(`[require_data_stream] request flag is [true] and [${name}] is not a data stream`);
  if (isStream && action.type !== 'create')
    throw illegalArgument('only write ops with an op_type of create are allowed in data streams');

  if (existing !== undefined) return indexOf(store, existing);
  if (action.type === 'delete' && !hasExternalVersion(action)) throw indexNotFound(name);
  return isStream ? indexOf(store, createDataStream(store, name)) : createIndex(store, action.index);
}
