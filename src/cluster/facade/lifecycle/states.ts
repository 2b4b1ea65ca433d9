/** An ILM policy's phases as the states of an Index State Management policy. */
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { entriesOf } from '../../../rest/bodies.js';
import { listAt, mapAt, valueAt } from '../../../rest/json-access.js';
import { PHASES } from './read-policy.js';

/** In the order that ILM runs them within a phase. `undefined` when ISM has nothing like it. */
const ACTIONS = new Map<string, (options: JavaMap) => JavaMap | undefined>([
  ['set_priority', ({ priority }) => ({ index_priority: { priority: priority ?? 1 } })],
  ['rollover', (options) => ({ rollover: rolloverOf(options).conditions })],
  ['readonly', () => ({ read_only: {} })],
  [
    'allocate',
    ({ number_of_replicas }) =>
      number_of_replicas === undefined ? undefined : { replica_count: { number_of_replicas } },
  ],
  ['forcemerge', ({ max_num_segments }) => ({ force_merge: { max_num_segments } })],
  ['delete', () => ({ delete: {} })],
]);

/** The states of a policy that does nothing. */
export const IDLE_STATES: Value[] = [{ name: 'hot', actions: [], transitions: [] }];

export function hasAction(states: Value[], action: 'rollover' | 'delete'): boolean {
  return states.some((state) => listAt(state, 'actions').some((each) => valueAt(each, action) !== undefined));
}

/** `shortfalls` say where the states differ from the policy. They never delete an index sooner than ILM would. */
export function statesOf(policy: JavaMap): { states: JavaMap[]; shortfalls: string[] } {
  const phases = mapAt(policy.phases);
  const names = [...PHASES.keys()].filter((name) => name === 'hot' || isMap(phases[name]));
  const rollover = valueAt(phases, 'hot', 'actions', 'rollover');
  // ILM counts an index's age from its rollover, if it has one.
  const age = rollover ? 'min_rollover_age' : 'min_index_age';
  const reasonToKeep = reasonNotToDelete(phases);
  const leftOut = rolloverOf(mapAt(rollover)).leftOut;
  const states = names.map((name, at) => ({
    name,
    actions: name === 'delete' && reasonToKeep ? [] : translateActions(mapAt(phases[name]).actions, leftOut),
    transitions: names.slice(at + 1, at + 2).map((next) => ({
      state_name: next,
      conditions: { [age]: mapAt(phases[next]).min_age ?? '0ms' },
    })),
  }));
  const shortfalls = [
    leftOut.length > 0
      ? `OpenSearch has nothing like [${[...new Set(leftOut)].join(', ')}], which is not carried out`
      : [],
    reasonToKeep ? `[delete] is not carried out and the indices are kept, since ${reasonToKeep}` : [],
  ];
  return { states, shortfalls: shortfalls.flat() };
}

function translateActions(given: Value | undefined, leftOut: string[]): JavaMap[] {
  const wanted = new Map(entriesOf(given));
  const actions: JavaMap[] = [];
  for (const [name, translate] of ACTIONS) {
    const action = wanted.has(name) ? translate(mapAt(wanted.get(name))) : undefined;
    if (action === undefined) continue;
    actions.push(action);
    wanted.delete(name);
  }
  leftOut.push(...wanted.keys());
  return actions;
}

/** ISM rolls over when any one condition is met. It has none that holds a rollover back, and none per shard for documents. */
function rolloverOf(options: JavaMap): { conditions: JavaMap; leftOut: string[]; comesSooner: boolean } {
  const given = Object.fromEntries(entriesOf(options).filter(([, value]) => value !== null));
  const { max_age, max_size, max_primary_shard_size, max_docs, ...others } = given;
  const hasNoOther = [max_age, max_size, max_primary_shard_size, max_docs].every((value) => value === undefined);
  const conditions = {
    min_index_age: max_age,
    min_size: max_size,
    min_primary_shard_size: max_primary_shard_size,
    min_doc_count: hasNoOther ? others.max_primary_shard_docs : max_docs,
  };
  // To roll an empty index over costs no document any time.
  const comesSooner = Object.entries(others).some(([name, value]) =>
    name.startsWith('max_') ? hasNoOther : !(name.endsWith('_docs') && Number(value) <= 1),
  );
  return { conditions, leftOut: Object.keys(others), comesSooner };
}

function reasonNotToDelete(phases: JavaMap): string | undefined {
  const actions = mapAt(phases, 'delete', 'actions');
  if (actions.delete === undefined) return undefined;
  if (actions.wait_for_snapshot !== undefined) return 'OpenSearch cannot [wait_for_snapshot]';
  const makesSnapshot = entriesOf(phases).some(([, phase]) => valueAt(phase, 'actions', 'searchable_snapshot'));
  if (makesSnapshot && String(valueAt(actions, 'delete', 'delete_searchable_snapshot')) === 'false') {
    return 'the searchable snapshot that should outlive them is not made';
  }
  const { comesSooner } = rolloverOf(mapAt(phases, 'hot', 'actions', 'rollover'));
  return comesSooner ? 'they could roll over, and so expire, sooner than the policy says' : undefined;
}
