import { getKey, putKey } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';
import { entriesOf } from '../rest/bodies.js';
import type { Settings } from '../rest/settings.js';

/** Objects merge; anything else is replaced. Neither argument is changed. */
export function mergeDeeply(base: JavaMap, changes: JavaMap): JavaMap {
  const merged = { ...base };
  for (const [key, value] of entriesOf(changes)) {
    const present = getKey(merged, key);
    putKey(merged, key, isMap(present) && isMap(value) ? mergeDeeply(present, value) : value);
  }
  return merged;
}

export function mergeSettings(base: Settings, changes: Settings): Settings {
  return Object.fromEntries(Object.entries({ ...base, ...changes }).filter(([, value]) => value !== null));
}

/** As `mergeDeeply`, but dynamic templates add up, by name. */
export function mergeMappings(base: JavaMap, changes: JavaMap): JavaMap {
  const merged = mergeDeeply(base, changes);
  if (Array.isArray(base.dynamic_templates) && Array.isArray(changes.dynamic_templates)) {
    const byName = new Map([...base.dynamic_templates, ...changes.dynamic_templates].flatMap(entriesOf));
    merged.dynamic_templates = [...byName].map(([name, template]) => ({ [name]: template }));
  }
  return merged;
}
