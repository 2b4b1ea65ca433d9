/** Settings may be written nested, dotted or both. They are kept dotted, with strings for values. */
import { getKey, putKey } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { entriesOf, stringsOf } from './bodies.js';

/** `null` asks for a setting's removal. */
export type Settings = Record<string, string | string[] | null>;

function settingEntries(given: Value | undefined, prefix: string): [string, Settings[string]][] {
  return entriesOf(given).flatMap(([key, value]): [string, Settings[string]][] => {
    if (isMap(value)) return settingEntries(value, `${prefix}${key}.`);
    if (Array.isArray(value)) return [[prefix + key, stringsOf(value)]];
    return [[prefix + key, value === null ? null : String(value)]];
  });
}

export function flatSettings(given: Value | undefined): Settings {
  return Object.fromEntries(settingEntries(given, ''));
}

/** The `index.` prefix is optional in requests. */
export function flatIndexSettings(given: Value | undefined): Settings {
  return Object.fromEntries(
    settingEntries(given, '').map(([key, value]) => [key.startsWith('index.') ? key : `index.${key}`, value]),
  );
}

export function nestedSettings(settings: Settings): JavaMap {
  const root: JavaMap = {};
  for (const key of Object.keys(settings).sort()) putNested(root, key, settings[key] ?? null);
  return root;
}

function putNested(map: JavaMap, key: string, value: Value): void {
  const dot = key.indexOf('.');
  const child = dot < 0 ? null : (getKey(map, key.slice(0, dot)) ?? {});
  if (isMap(child)) {
    putKey(map, key.slice(0, dot), child);
    putNested(child, key.slice(dot + 1), value);
  } else {
    putKey(map, key, value);
  }
}
