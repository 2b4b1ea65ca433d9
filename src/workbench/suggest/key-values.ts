/** Lines of `key=value` pairs, as logfmt and many appliances write. */

const KEY = '[A-Za-z_@][\\w.@-]*';
const PAIR = new RegExp(`(${KEY})=(?:"((?:[^"\\\\]|\\\\.)*)"|(\\S*?))(?:([,;|]?\\s+|[,;|])(?=${KEY}=)|\\s*$)`, 'gy');

export function holdsOnlyPairs(text: string): boolean {
  const pairs = [...text.matchAll(PAIR)];
  const last = pairs.at(-1);
  return pairs.length > 1 && last !== undefined && last.index + last[0].length === text.length;
}

/** The options of a `kv` processor for these lines. An unquoted value runs up to the next key, spaces and all. */
export function pairOptions(lines: readonly string[]) {
  const separators = lines.flatMap((text) => Array.from(text.matchAll(PAIR), (pair) => pair[4] ?? []).flat());
  const mark = [',', ';', '|'].find(
    (each) => separators.filter((one) => one[0] === each).length > separators.length / 2,
  );
  return { field_split: `${mark ? `[${mark}]\\s*` : '\\s+'}(?=${KEY}=)`, value_split: '=', quote: '"' };
}
