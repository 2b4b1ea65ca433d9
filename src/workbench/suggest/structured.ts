/** Logs whose lines name their fields: JSON, and `key=value` pairs. */
import { keysOf } from '../../java/maps.js';
import { isNumber, toDouble } from '../../java/numbers.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { objectIn } from '../records/exports.js';
import { type Event, ecsNames, eventTime, eventTimeProcessors, valuesAt } from './ecs-fields.js';
import { holdsOnlyPairs, pairOptions } from './key-values.js';
import { levelNaming } from './levels.js';
import type { Plan } from './plan.js';
import { shareOf } from './shares.js';
import { tryProcessors } from './try-processors.js';

const MAX_DEPTH = 3;
/** `kv` would make a list of this and a key of the same name. */
const LINE_FIELD = 'unparsed_line';

export function jsonPlan(texts: readonly string[], readsTime = true): Plan | undefined {
  const objects = texts.map(objectIn).filter((object) => object !== undefined);
  if (objects.length <= texts.length / 2) return undefined;
  const fields = namedFields(objects, readsTime);
  // A shipper may send the line as text, or have parsed it already.
  const isText = "ctx.message instanceof String && ctx.message.startsWith('{')";
  const key = fields.timePath?.split('.')[0];
  const lacksTime = key !== undefined && /^[A-Za-z]\w*$/.test(key) ? ` && ctx.${key} == null` : '';
  const json = { if: isText + lacksTime, field: 'message', add_to_root: true, add_to_root_conflict_strategy: 'merge' };
  const hasDots = objects.some((object) => keysOf(object).some((name) => name.includes('.')));
  return {
    kind: 'JSON',
    processors: [{ json }, ...(hasDots ? [{ dot_expander: { field: '*' } }] : []), ...fields.processors],
    time: fields.time,
    parses: (text) => objectIn(text) !== undefined,
  };
}

export function keyValuePlan(texts: readonly string[], readsTime = true): Plan | undefined {
  if (shareOf(texts, holdsOnlyPairs) < 0.6) return undefined;
  const reading = [
    { rename: { field: 'message', target_field: LINE_FIELD } },
    { kv: { field: LINE_FIELD, ...pairOptions(texts) } },
    { remove: { field: LINE_FIELD } },
  ];
  const fields = namedFields(tryProcessors(reading, texts), readsTime);
  // Where the pairs hold no message, the line stays as that.
  const keepLine = { rename: { field: LINE_FIELD, target_field: 'message', if: 'ctx.message == null' } };
  const removeLine = { remove: { field: LINE_FIELD, ignore_missing: true } };
  const processors = [...reading.slice(0, 2), ...fields.processors, keepLine, removeLine];
  return { kind: 'key=value pairs', processors, time: fields.time };
}

/** For what follows a header, which has given the time already. Nearly all must be of one kind, or the others would fail. */
export function structuredBodyPlan(bodies: readonly string[]): Plan | undefined {
  if (shareOf(bodies, holdsOnlyPairs) >= 0.95) return keyValuePlan(bodies, false);
  return shareOf(bodies, objectIn) >= 0.95 ? jsonPlan(bodies, false) : undefined;
}

function namedFields(objects: readonly JavaMap[], readsTime: boolean) {
  const events = objects.map((object): Event => new Map(plainValues(object, '', MAX_DEPTH)));
  const found = readsTime ? eventTime(events) : undefined;
  const names = [...ecsNames(events)].filter(([path]) => !found?.paths.includes(path));
  const renames = names
    .filter(([path, field]) => path !== field && !isBlocked(field, path, events, names))
    .map(([field, target_field]) => ({
      rename: { field, target_field, ignore_missing: true, override: target_field === 'message' || undefined },
    }));
  const levels = names.flatMap(([path, field]) => (field === 'log.level' ? valuesAt(path, events) : []));
  const processors: JavaMap[] = [...renames, ...levelNaming(levels), ...(found ? eventTimeProcessors(found) : [])];
  return { processors, time: found?.time, timePath: found?.paths[0] };
}

/** `host.name` cannot be written while `host` holds text, and `error` is no message where it is sometimes an object. */
function isBlocked(field: string, path: string, events: readonly Event[], names: [string, string][]): boolean {
  const [root] = field.split('.');
  const isRootMoved = root === field || names.some(([moved]) => moved === root);
  const isSometimesObject = events.some((event) => [...event.keys()].some((other) => other.startsWith(`${path}.`)));
  return isSometimesObject || (!isRootMoved && events.some((event) => event.has(root)));
}

function plainValues(value: Value | undefined, path: string, depth: number): [string, string][] {
  if (typeof value === 'string') return [[path, value]];
  if (isNumber(value)) return [[path, toDouble(value).toLocaleString('en', { useGrouping: false })]];
  if (!isMap(value) || depth === 0) return [];
  return keysOf(value).flatMap((key) => plainValues(value[key], path === '' ? key : `${path}.${key}`, depth - 1));
}
