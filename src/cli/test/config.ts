/** A test's settings. The keys are those of Elastic's `elastic-package`, in both layouts. */
import { existsSync } from 'node:fs';
import { didYouMean } from '../../engine/nearest-name.js';
import { getKey, keysOf, putKey } from '../../java/maps.js';
import { stringOf } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { type LinePattern, linePattern, userPattern } from '../../workbench/records/line-pattern.js';
import { readValueFile } from '../files.js';
import type { Fields } from '../input/fields.js';
import { messageOf, Problem } from '../problem.js';
import { printable, shownPath } from '../terminal.js';

export interface TestConfig {
  /** Set on every document before the pipeline runs. */
  fields: Fields;
  /** Fields that differ from run to run, and what each must still match. */
  dynamicFields: [path: string, pattern: RegExp][];
  multiline: LinePattern | undefined;
  encoding: string | undefined;
  index: string | undefined;
  /** The reason. */
  skip: string | undefined;
}

const KEYS = ['fields', 'dynamic_fields', 'multiline', 'encoding', 'index', 'skip'];

export function readConfig(paths: string[], isStrict: boolean): TestConfig {
  const present = paths.filter(existsSync);
  const refuse = (reason: string) => new Problem(`${present.map(shownPath).join(' or ')}: ${printable(reason)}`);
  const mapOf = (value: Value | undefined, subject: string): JavaMap => {
    if (value === undefined || value === null || isMap(value)) return value ?? {};
    throw refuse(`${subject} must be a map`);
  };
  const config = present
    .map((path) => mapOf(readValueFile(path, { allowDuplicateKeys: !isStrict }), 'the file'))
    .reduce<Value>(merge, {}) as JavaMap;
  const unknown = keysOf(config).find((key) => !KEYS.includes(key));
  if (isStrict && unknown !== undefined) throw refuse(`unknown key [${unknown}]${didYouMean(unknown, KEYS)}`);

  const entriesOf = (key: string) => Object.entries(mapOf(config[key], `[${key}]`)) as [string, Value][];
  const patternOf = <Pattern>(compile: (source: string) => Pattern, source: Value) => {
    try {
      return compile(stringOf(source));
    } catch (thrown) {
      throw refuse(messageOf(thrown));
    }
  };
  const firstLine = mapOf(config.multiline, '[multiline]').first_line_pattern;
  return {
    fields: entriesOf('fields'),
    dynamicFields: entriesOf('dynamic_fields').map(([path, source]) => [path, patternOf(userPattern, source)]),
    multiline: firstLine ? patternOf(linePattern, firstLine) : undefined,
    encoding: config.encoding ? stringOf(config.encoding) : undefined,
    index: config.index ? stringOf(config.index) : undefined,
    skip: skipReason(config.skip),
  };
}

export function skipReason(skip: Value | undefined): string | undefined {
  return skip ? stringOf((isMap(skip) ? skip.reason : skip) ?? 'no reason given') : undefined;
}

/** Maps merge by key and lists by position, as in `elastic-package`. */
function merge(base: Value | undefined, override: Value): Value {
  if (Array.isArray(base) && Array.isArray(override)) {
    return [...override.map((item, index) => merge(base[index], item)), ...base.slice(override.length)];
  }
  if (!isMap(base) || !isMap(override)) return override;
  for (const key of keysOf(override)) putKey(base, key, merge(getKey(base, key), override[key] ?? null));
  return base;
}
