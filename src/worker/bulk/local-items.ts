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

const droppedItems = new WeakMap<Action, JavaMap>();

/** Identical actions share one, which then crosses to the main thread once. */
export function droppedItem(action: Action): JavaMap {
  const item = droppedItems.get(action) ?? newDroppedItem(action);
  droppedItems.set(action, item);
  return item;
}

function newDroppedItem({ operation, index, id = NO_ID }: Action): JavaMap {
  const _shards = { total: 0, successful: 0, failed: 0 };
  const _version = DROPPED_VERSION[operation];
  return { [operation]: { _index: index, _id: id, _version, result: 'noop', _shards, status: 200 } };
}

export function failedItem({ operation, index, id = NO_ID }: Action, failure: JavaException): JavaMap {
  // Through JSON, as only plain data crosses threads.
  const error: JavaMap = JSON.parse(writeJson(errorObject(causeOf(failure))));
  return { [operation]: { _index: index, _id: id, status: errorStatus(causeOf(failure)), error } };
}

export function blameFor(failure: JavaException): Blame {
  if (!(failure instanceof ProcessorFailure)) return {};
  const { type, tag } = failure.processor;
  return { pipeline: failure.pipeline, processor: { type, tag } };
}
