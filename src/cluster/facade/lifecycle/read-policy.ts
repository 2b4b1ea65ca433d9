/** Refuses what Elasticsearch refuses. A slip such as `min-age` would otherwise become "delete at once". */
import { illegalArgument } from '../../../java/exception.js';
import { keysOf } from '../../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { entriesOf } from '../../../rest/bodies.js';
import { mapAt } from '../../../rest/json-access.js';

const OF_OPEN_INDICES = ['set_priority', 'unfollow', 'readonly', 'downsample'];

/** The phases in their order, with the actions that each allows. */
export const PHASES = new Map([
  ['hot', [...OF_OPEN_INDICES, 'rollover', 'shrink', 'forcemerge', 'searchable_snapshot']],
  ['warm', [...OF_OPEN_INDICES, 'allocate', 'migrate', 'shrink', 'forcemerge']],
  ['cold', [...OF_OPEN_INDICES, 'allocate', 'migrate', 'freeze', 'searchable_snapshot']],
  ['frozen', ['unfollow', 'searchable_snapshot']],
  ['delete', ['wait_for_snapshot', 'delete']],
]);

const ROLLOVER_CONDITION = /^(?:max|min)_(?:age|size|docs|primary_shard_size|primary_shard_docs)$/;
const TIME = /^\s*(?:0+|\d+\s*(?:nanos|micros|ms|s|m|h|d))\s*$/i;

export function readPolicy({ policy }: JavaMap): JavaMap {
  if (!isMap(policy) || !isMap(policy.phases)) throw illegalArgument('an ILM policy needs [policy.phases]');
  const phases = entriesOf(policy.phases).map(([name, phase]) => [name, readPhase(name, mapAt(phase))]);
  return { ...policy, phases: Object.fromEntries(phases) };
}

function readPhase(name: string, given: JavaMap): JavaMap {
  const allowed = PHASES.get(name);
  if (allowed === undefined) throw illegalArgument(`Timeseries lifecycle does not support phase [${name}]`);
  const { min_age = '0ms', actions = {}, ...others } = given;
  const [unknown] = keysOf(others);
  if (unknown !== undefined) throw illegalArgument(`[phase] unknown field [${unknown}]`);
  if (!TIME.test(String(min_age))) {
    throw illegalArgument(
      `failed to parse setting [min_age] with value [${min_age}] as a time value: unit is missing or unrecognized`,
    );
  }
  for (const [action, options] of entriesOf(actions)) {
    if (!allowed.includes(action)) throw illegalArgument(`invalid action [${action}] defined in phase [${name}]`);
    if (action === 'rollover') checkRollover(options);
  }
  return { min_age, actions };
}

/** With no condition, ISM would roll over at once. */
function checkRollover(options: Value): void {
  const conditions = entriesOf(options).flatMap(([name, value]) => (value === null ? [] : name));
  const unknown = conditions.find((name) => !ROLLOVER_CONDITION.test(name));
  if (unknown !== undefined) throw illegalArgument(`[rollover] unknown field [${unknown}]`);
  if (!conditions.some((name) => name.startsWith('max_'))) {
    throw illegalArgument('At least one max_* rollover condition must be set.');
  }
}
