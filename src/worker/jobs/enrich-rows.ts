import { writeJson } from '../../java/json-write.js';
import { mapAt } from '../../rest/json-access.js';
import { readPage, type ScrollPosition } from '../../rest/scroll.js';

/** A page of a policy's source documents, as the items of a JSON list. */
export function enrichRows({ body }: { body: Uint8Array }): ScrollPosition & { rows: string } {
  const { hits, ...position } = readPage(body);
  return { ...position, rows: hits.map((hit) => writeJson(mapAt(hit, '_source'))).join() };
}
