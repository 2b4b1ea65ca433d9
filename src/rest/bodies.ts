/** JSON in and out of backend requests and replies. */
import { errorObjectWithRootCause, errorStatus } from '../java/error-object.js';
import { type JavaException, parseException } from '../java/exception.js';
import { parseJson } from '../java/json-parse.js';
import { writeJson } from '../java/json-write.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import type { BackendReply, BackendRequest } from './backend.js';
import { mapAt } from './json-access.js';

export const ACKNOWLEDGED = { acknowledged: true };

export function bufferOf(body: BackendRequest['body']): Buffer {
  if (body === undefined || typeof body === 'string') return Buffer.from(body ?? '');
  return Buffer.from(body.buffer, body.byteOffset, body.byteLength);
}

/** No body counts as an empty object. */
export function objectIn(body: BackendRequest['body']): JavaMap {
  const text = bufferOf(body).toString();
  const value = text.trim() === '' ? {} : parseJson(text);
  if (!isMap(value)) throw parseException('request body must be a JSON object');
  return value;
}

/** Most lists in the API may also be given as their single item. */
export function listOf(value: Value | undefined): Value[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function stringsOf(value: Value | undefined): string[] {
  return listOf(value).map((item) => (typeof item === 'string' ? item : writeJson(item)));
}

export function entriesOf(value: Value | undefined): [string, Value][] {
  return Object.entries(mapAt(value)).filter((entry): entry is [string, Value] => entry[1] !== undefined);
}

export function textReply(status: number, text: string, contentType = 'application/json'): BackendReply {
  return { status, headers: { 'content-type': contentType }, body: Buffer.from(text) };
}

export function jsonReply(status: number, body: unknown): BackendReply {
  return textReply(status, writeJson(body));
}

export function errorReply(exception: JavaException): BackendReply {
  const status = errorStatus(exception);
  return jsonReply(status, { error: errorObjectWithRootCause(exception), status });
}
