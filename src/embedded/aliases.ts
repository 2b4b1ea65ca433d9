import { illegalState } from '../java/exception.js';
import type { JavaMap, Value } from '../java/values.js';
import { mapAt } from '../rest/json-access.js';
import { needsCluster, refusal } from './errors.js';
import { isDataStream, nameProblem, type Target, targetNamed, targetsOfAlias } from './names.js';
import type { Store } from './store.js';

/** Checks an alias that is about to be added, and returns its options as they are shown. */
export function aliasOptions(store: Store, alias: string, given: Value): JavaMap {
  const problem = targetNamed(store, alias)
    ? 'an index or data stream exists with the same name as the alias'
    : nameProblem(alias);
  if (problem) throw refusal(400, 'InvalidAliasNameException', `Invalid alias name [${alias}]: ${problem}`);
  const { filter, routing, index_routing, search_routing, is_write_index, is_hidden } = mapAt(given);
  // To store the filter and not apply it would show documents that it is there to hide.
  if (filter) throw needsCluster('filtered aliases');
  return {
    index_routing: (index_routing ?? routing)?.toString(),
    search_routing: (search_routing ?? routing)?.toString(),
    is_write_index: typeof is_write_index === 'string' ? is_write_index === 'true' : is_write_index,
    is_hidden,
  };
}

export function writeIndicesOf(store: Store, alias: string): string[] {
  return targetsOfAlias(store, alias)
    .filter(({ aliases }) => mapAt(aliases, alias).is_write_index === true)
    .map(({ name }) => name);
}

export function checkOneWriteIndex(alias: string, writeIndices: string[]): void {
  if (writeIndices.length > 1)
    throw illegalState(`alias [${alias}] has more than one write index [${writeIndices.join(',')}]`);
}

export function saveAliases(store: Store, target: Target, aliases: JavaMap): void {
  if (isDataStream(target)) store.dataStreams.put({ ...target, aliases });
  else store.indices.put({ ...target, aliases });
}
