import { parseException } from '../../java/exception.js';
import type { JavaMap } from '../../java/values.js';
import type { BackendReply } from '../../rest/backend.js';
import { textReply } from '../../rest/bodies.js';
import type { Route, RouteMatch } from '../../rest/routes.js';
import { nestedSettings, type Settings } from '../../rest/settings.js';
import { writeReplyJson } from '../raw-json.js';
import type { Store } from '../store.js';

export interface StoreRequest extends Omit<RouteMatch<Handler>, 'handler'> {
  method: string;
  body: Buffer;
}

/** Runs in a transaction. To refuse the request, it throws a JavaException. */
export type Handler = (store: Store, request: StoreRequest) => BackendReply;

export type Routes = Route<Handler>[];

export function reply(body: unknown, status = 200): BackendReply {
  return textReply(status, writeReplyJson(body));
}

export function requiredBody({ body }: StoreRequest): Buffer {
  if (body.length === 0) throw parseException('request body is required');
  return body;
}

/** `?v` means `?v=true`. */
export function isOn(query: URLSearchParams, name: string): boolean {
  return query.get(name) === 'true' || query.get(name) === '';
}

export function showSettings(settings: Settings, query: URLSearchParams): JavaMap {
  return isOn(query, 'flat_settings') ? settings : nestedSettings(settings);
}

/** The shape of most listings: an object with one key for each thing. */
export function byName<Entry extends { name: string }>(entries: Entry[], show: (entry: Entry) => unknown): object {
  return Object.fromEntries(entries.map((entry) => [entry.name, show(entry)]));
}
