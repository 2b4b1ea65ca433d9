import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/**
 * A table of Unicode's or CLDR's as JDK 25 has it, read when it is first needed. test/java/recorders/Tables.java writes
 * them: Intl lacks some of these facts, and has others in another version with each release of Node.
 */
export function recorded<Table>(name: string): () => Table {
  let table: Table | undefined;
  return () => {
    table ??= JSON.parse(gunzipSync(readFileSync(new URL(`./recorded/${name}.json.gz`, import.meta.url))).toString());
    return table as Table;
  };
}
