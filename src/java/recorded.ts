import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { lazily } from './set-up.js';

/**
 * A table of Unicode's or CLDR's as JDK 25 has it, read when it is first needed. test/java/recorders/Tables.java writes
 * them: Intl lacks some of these facts, and has others in another version with each release of Node.
 */
export function recorded<Table extends object>(name: string): () => Table {
  const file = new URL(`./recorded/${name}.json.gz`, import.meta.url);
  return lazily(() => JSON.parse(gunzipSync(readFileSync(file)).toString()));
}
