import { writeJson } from '../java/json-write.js';
import { isMap } from '../java/values.js';

/** A stored source, which goes into a reply as it came. */
export class RawJson {
  constructor(readonly bytes: Buffer) {}
}

/** As `writeJson`, for replies that may also hold RawJson and bigint. */
export function writeReplyJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (value instanceof RawJson) return value.bytes.toString();
  if (Array.isArray(value)) return `[${value.map(writeReplyJson).join(',')}]`;
  if (!isMap(value)) return writeJson(value);
  let members = '';
  for (const key in value) {
    if (value[key] !== undefined) members += `,${JSON.stringify(key)}:${writeReplyJson(value[key])}`;
  }
  return `{${members.slice(1)}}`;
}
