import type { JavaMap } from '../java/values.js';
import { entriesOf } from '../rest/bodies.js';
import { mergeDeeply } from '../rest/merge.js';
import type { Settings } from '../rest/settings.js';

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
