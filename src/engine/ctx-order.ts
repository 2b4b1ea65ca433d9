/** In Elasticsearch `ctx` is two maps, and a walk over it gives the source's keys before the metadata's. */
import { bucketsFor, DEFAULT_BUCKETS, hashMapOrder, sortByBucket } from '../java/collections/hash-order.js';
import { stringHashCode } from '../java/hash.js';
import { specialOrder } from '../java/maps.js';
import type { JavaMap } from '../java/values.js';
import { isMetadataKey } from './metadata.js';

/** By the order of a plain map with the same keys, which is one array for all documents of that shape. */
const orders = new WeakMap<readonly string[], readonly string[]>();

export function ctxOrder(ctx: JavaMap): readonly string[] {
  const shape = hashMapOrder(ctx);
  let order = orders.get(shape);
  if (order === undefined) {
    const byAge = Object.keys(ctx);
    const source = byAge.filter((key) => !isMetadataKey(key));
    order = [
      ...sortByBucket(source, bucketsFor(source.length), stringHashCode),
      ...sortByBucket(byAge.filter(isMetadataKey), DEFAULT_BUCKETS, stringHashCode),
    ];
    orders.set(shape, order);
  }
  return order;
}

/** Makes every walk over this `ctx` take that order, until the next call. */
export function orderAsCtx(ctx: JavaMap | undefined): void {
  specialOrder.map = ctx;
  specialOrder.of = ctxOrder;
}
