/** Reads JSON and YAML files so that a message can point at any part of them. */
import type * as Yaml from 'yaml';
import { type JavaException, parseException } from '../java/exception.js';
import { DEFAULT_MAX_JSON_DEPTH } from '../java/json-parse.js';
import { type JsonDialect, JsonReader, wholeNumber } from '../java/json-reader.js';
import { getKey, keysOf, putKey } from '../java/maps.js';
import { boxDouble } from '../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { loadYaml, parseYaml } from './lenient-yaml.js';

export type Path = readonly (string | number)[];

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

export interface LocatedValue {
  value: Value;
  /** Where the key or list item at this path starts; for one that is not written, its nearest ancestor. */
  offsetOf(path: Path): number;
}

export function positionAt(text: string, offset: number): Position {
  const before = text.slice(0, offset);
  return { line: before.split('\n').length, column: offset - before.lastIndexOf('\n') };
}

/** Shaped as the JSON reader's errors are. */
export function syntaxError(text: string, offset: number, reason: string): JavaException {
  const { line, column } = positionAt(text, offset);
  return parseException(`[${line}:${column}] ${reason}`, { details: { line, col: column } });
}

class Offsets {
  private readonly members = new Map<object, Map<string | number, number>>();

  readonly note = (container: object, key: string | number, offset: number): void => {
    this.members.set(container, (this.members.get(container) ?? new Map()).set(key, offset));
  };

  locate(value: Value, start: number): LocatedValue {
    const offsetOf = (path: Path) => {
      let offset = start;
      let part: Value | undefined = value;
      for (const key of path) {
        if (!Array.isArray(part) && !isMap(part)) break;
        offset = this.members.get(part)?.get(key) ?? offset;
        part = Array.isArray(part) ? part[Number(key)] : getKey(part, String(key));
      }
      return offset;
    };
    return { value, offsetOf };
  }
}

/** Comments and Kibana's triple quotes are allowed. */
export function readLocatedJson(text: string, leniency: JsonDialect = {}): LocatedValue {
  const offsets = new Offsets();
  const dialect = { allowTripleQuotes: true, maxDepth: DEFAULT_MAX_JSON_DEPTH, onMember: offsets.note, ...leniency };
  return offsets.locate(new JsonReader(text, dialect).readDocument(), Math.max(0, text.search(/\S/)));
}

/** Aliases of aliases can make a small file stand for a huge value. */
const MAX_YAML_NODES = 1_000_000;
const YAML_REASONS: Partial<Record<Yaml.ErrorCode, string>> = {
  MULTIPLE_DOCS: 'a file holds one YAML document, but another starts here',
  NON_STRING_KEY: 'YAML reads this as a map inside a key; put a template such as {{field}} in quotes',
};

export function readLocatedYaml(text: string, { allowDuplicateKeys }: JsonDialect = {}): LocatedValue {
  const yaml = loadYaml();
  const { document, writtenOffset } = parseYaml(text, !allowDuplicateKeys);
  const [error] = document.errors;
  if (error !== undefined) throw syntaxError(text, error.pos[0], YAML_REASONS[error.code] ?? error.message);
  const offsets = new Offsets();
  const startOf = (node: unknown) => (yaml.isNode(node) ? writtenOffset(node.range?.[0] ?? 0) : 0);
  let nodes = 0;

  function convert(node: unknown, depth: number): Value {
    if (++nodes > MAX_YAML_NODES || depth > DEFAULT_MAX_JSON_DEPTH) {
      throw syntaxError(text, startOf(node), 'the aliases expand to a value that is too large or holds itself');
    }
    if (yaml.isAlias(node)) {
      const target = node.resolve(document);
      if (target === undefined) throw syntaxError(text, startOf(node), `there is no anchor [${node.source}]`);
      return convert(target, depth + 1);
    }
    if (yaml.isMap(node)) return convertMap(node, depth + 1);
    if (!yaml.isSeq(node)) return yaml.isScalar(node) ? scalarValue(node) : null;
    const list = node.items.map((item) => convert(item, depth + 1));
    for (const [index, item] of node.items.entries()) offsets.note(list, index, startOf(item));
    return list;
  }

  function convertMap({ items }: Yaml.YAMLMap, depth: number): JavaMap {
    const map: JavaMap = {};
    for (const pair of items) {
      const key = String(pair.key);
      const value = convert(pair.value, depth);
      if (key === '<<' && [value].flat().every(isMap)) {
        for (const defaults of [value].flat().filter(isMap)) fillIn(map, defaults);
      } else {
        putKey(map, key, value);
        offsets.note(map, key, startOf(pair.key));
      }
    }
    return map;
  }

  return offsets.locate(convert(document.contents, 0), startOf(document.contents));
}

function fillIn(map: JavaMap, defaults: JavaMap): void {
  for (const key of keysOf(defaults)) if (getKey(map, key) === undefined) putKey(map, key, defaults[key] ?? null);
}

function scalarValue({ value, source }: Yaml.Scalar): Value {
  if (typeof value === 'bigint') return wholeNumber(String(value));
  if (typeof value === 'number') return boxDouble(value);
  return value === null || typeof value === 'boolean' || typeof value === 'string' ? value : (source ?? null);
}
