import { JsonReader } from '../java/json-reader.js';
import { keysOf } from '../java/maps.js';
import { BoxedNumber } from '../java/numbers.js';
import { isMap, type Value } from '../java/values.js';

const LINE_WIDTH = 48;

/** Keeps `1.0` and long numbers as they are, which `JSON.parse` would not. */
export function readJson(text: string): Value {
  return new JsonReader(text, { allowTripleQuotes: true, allowDuplicateKeys: true }).readDocument();
}

export function oneLineJson(value: Value | undefined): string {
  if (value instanceof BoxedNumber) return value.toJsonText();
  if (Array.isArray(value)) return `[${value.map(oneLineJson).join(', ')}]`;
  if (!isMap(value)) return JSON.stringify(value);
  const members = keysOf(value).map((key) => `${JSON.stringify(key)}: ${oneLineJson(value[key])}`);
  return `{${members.join(', ')}}`;
}

/** For the editor: what is short stays on one line, and scripts and patterns get triple quotes instead of escapes. */
export function formatDefinition(value: Value, indent = ''): string {
  if (value instanceof BoxedNumber) return value.toJsonText();
  if (typeof value === 'string') return formatString(value);
  if (!Array.isArray(value) && !isMap(value)) return String(value);
  const [onlyKey, ...otherKeys] = isMap(value) ? keysOf(value) : [];
  const onlyValue = isMap(value) && otherKeys.length === 0 ? value[onlyKey] : undefined;
  // A processor's name shares a line with its braces.
  if (indent !== '' && isMap(onlyValue))
    return `{ ${JSON.stringify(onlyKey)}: ${formatDefinition(onlyValue, indent)} }`;
  const inner = `${indent}  `;
  const members = Array.isArray(value)
    ? value.map((item) => formatDefinition(item, inner))
    : keysOf(value).map((key) => `${JSON.stringify(key)}: ${formatDefinition(value[key] ?? null, inner)}`);
  const [open, close, padding] = Array.isArray(value) ? ['[', ']', ''] : ['{', '}', members.length > 0 ? ' ' : ''];
  const oneLine = open + padding + members.join(', ') + padding + close;
  if (indent !== '' && indent.length + oneLine.length <= LINE_WIDTH && !oneLine.includes('\n')) return oneLine;
  return `${open}\n${members.map((member) => inner + member).join(',\n')}\n${indent}${close}`;
}

function formatString(text: string): string {
  if (!/["\\\n]/.test(text) || /"""|(?![\n\t])[\p{Cc}\p{Cs}]/u.test(text)) return JSON.stringify(text);
  const quoted = text.includes('\n') ? `"""\n${text}\n"""` : `"""${text}"""`;
  return readJson(quoted) === text ? quoted : JSON.stringify(text);
}
