import { addTo } from '../../java/groups.js';
import type { Action } from './action.js';
import type { BulkItem } from './bulk-reader.js';

/**
 * The positions of a bulk's items, with those of one action line together. A shipper mixes the documents of many
 * pipelines, and each pipeline runs fastest on many in a row. They are still forwarded in the order of the request.
 * `undefined` where they should run as they came.
 */
export function runningOrder(items: readonly BulkItem[], actions: readonly Action[]): number[] | undefined {
  // A request that runs out of time fails what is left, and that must not be the earlier of two writes to one id.
  if (actions.length === 1 || actions.some(({ id }) => id !== undefined)) return undefined;
  const positions = new Map<Action, number[]>();
  for (let position = 0; position < items.length; position++) addTo(positions, items[position].action, position);
  return [...positions.values()].flat();
}
