/** The bulk items of actions that never reach the backend. */

import { causeOf, ProcessorFailure } from '../../engine/failure.js';
import { errorObject, errorStatus } from '../../java/error-object.js';
import type { JavaException } from '../../java/exception.js';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import type { Blame } from '../../threads/messages.js';
import type { Action } from './action.js';

const NO_ID = 'auto-generated';
/** Elasticsearch shows its internal markers here: "any version", and "only if absent". */
const DROPPED_VERSION = { index: -3, update: -3, delete: -3, create: -4 };

export const NOT_WRITTEN = {
  result: 'noop',
  _shards: { total: 0, successful: 0, failed: 0 },
  _seq_no: -2,
  _primary_term: 0,
};

const droppedItems = new WeakMap<Action, JavaMap>();

/** Identical actions share one, which then crosses to the main thread once. */
export function droppedItem(action: Action, index: string): JavaMap {
  if (index !== action.index) return newDroppedItem(action, index);
  const item = droppedItems.get(action) ?? newDroppedItem(action, index);
  droppedItems.set(action, item);
  return item;
}

function newDroppedItem({ operation, id = NO_ID }: Action, index: string): JavaMap {
  return { [operation]: { _index: index, _id: id, _version: DROPPED_VERSION[operation], ...NOT_WRITTEN, status: 200 } };
}

export function failedItem(
  { operation, index: sentTo, id = NO_ID }: Action,
  failure: JavaException,
  index = sentTo,
): JavaMap {
  // Through JSON, as only plain data crosses threads.
  const error: JavaMap = JSON.parse(writeJson(errorObject(causeOf(failure))));
  return { [operation]: { _index: index, _id: id, status: errorStatus(causeOf(failure)), error } };
}

export function blameFor(failure: JavaException): Blame {
  if (!(failure instanceof ProcessorFailure)) return {};
  const { type, tag } = failure.processor;
  return { pipeline: failure.pipeline, processor: { type, tag } };
}
