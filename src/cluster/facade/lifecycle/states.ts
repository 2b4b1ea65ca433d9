/** An ILM policy's phases as the states of an Index State Management policy. */
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { entriesOf } from '../../../rest/bodies.js';
import { mapAt } from '../../../rest/json-access.js';

export const PHASES = ['hot', 'warm', 'cold', 'frozen', 'delete'];

/** In the order that ILM runs them within a phase. `undefined` when ISM has nothing like it. */
const ACTIONS = new Map<string, (options: JavaMap) => JavaMap | undefined>([
  ['set_priority', ({ priority }) => ({ index_priority: { priority: priority ?? 1 } })],
  [
    'rollover',
    (options) => ({
      rollover: {
        min_index_age: options.max_age,
        min_size: options.max_size,
        min_primary_shard_size: options.max_primary_shard_size,
        min_doc_count: options.max_docs ?? options.max_primary_shard_docs,
      },
    }),
  ],
  ['readonly', () => ({ read_only: {} })],
  [
    'allocate',
    ({ number_of_replicas }) =>
      number_of_replicas === undefined ? undefined : { replica_count: { number_of_replicas } },
  ],
  ['forcemerge', ({ max_num_segments }) => ({ force_merge: { max_num_segments } })],
  ['delete', () => ({ delete: {} })],
]);

function translateActions(given: Value | undefined, leftOut: string[]): JavaMap[] {
  const wanted = new Map(entriesOf(given));
  const actions: JavaMap[] = [];
  for (const [name, translate] of ACTIONS) {
    // To delete without waiting for the snapshot would lose data that the policy meant to keep.
    const isSafe = name !== 'delete' || !wanted.has('wait_for_snapshot');
    const action = wanted.has(name) && isSafe ? translate(mapAt(wanted.get(name))) : undefined;
    if (action === undefined) continue;
    actions.push(action);
    wanted.delete(name);
  }
  leftOut.push(...wanted.keys());
  return actions;
}

export function statesOf(policy: JavaMap): { states: JavaMap[]; leftOut: string[] } {
  const phases = mapAt(policy.phases);
  const names = PHASES.filter((name) => name === 'hot' || isMap(phases[name]));
  // ILM counts an index's age from its rollover, if it has one.
  const age = mapAt(phases, 'hot', 'actions').rollover ? 'min_rollover_age' : 'min_index_age';
  const leftOut: string[] = [];
  const states = names.map((name, at) => ({
    name,
    actions: translateActions(mapAt(phases[name]).actions, leftOut),
    transitions: names.slice(at + 1, at + 2).map((next) => ({
      state_name: next,
      conditions: { [age]: mapAt(phases[next]).min_age ?? '0ms' },
    })),
  }));
  return { states, leftOut };
}
