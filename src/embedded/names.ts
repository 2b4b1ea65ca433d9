/** From the names in a request to indices. */
import { illegalArgument } from '../java/exception.js';
import { getKey } from '../java/maps.js';
import { resolveDateMathName } from '../java/time/date-math.js';
import { mapAt } from '../rest/json-access.js';
import { matchesWildcard } from '../rest/wildcards.js';
import type { DataStream, Index } from './catalog.js';
import { indexNotFound } from './errors.js';
import type { Store } from './store.js';

/** What an alias can point at. */
export type Target = Index | DataStream;

const MAX_NAME_BYTES = 255;

export function isDataStream(target: Target): target is DataStream {
  return 'backingIndex' in target;
}

export function withDateMath(name: string): string {
  return name.startsWith('<') ? resolveDateMathName(name, Date.now()) : name;
}

/** What is wrong with the name of an index, alias or data stream, if anything. */
export function nameProblem(name: string): string | undefined {
  if (name === '') return 'must not be empty';
  if (/[ "*,/<>?\\|]/.test(name))
    return `must not contain the following characters [' ','"','*',',','/','<','>','?','\\','|']`;
  if (name.includes('#')) return "must not contain '#'";
  if (name.includes(':')) return "must not contain ':'";
  if (/^[_+-]/.test(name)) return "must not start with '_', '-', or '+'";
  const bytes = Buffer.byteLength(name);
  if (bytes > MAX_NAME_BYTES) return `index name is too long, (${bytes} > ${MAX_NAME_BYTES})`;
  if (name === '.' || name === '..') return "must not be '.' or '..'";
  return undefined;
}

export function targetNamed(store: Store, name: string): Target | undefined {
  return store.indices.get(name) ?? store.dataStreams.get(name);
}

function allTargets(store: Store): Target[] {
  return [...store.indices.list(), ...store.dataStreams.list()];
}

export function targetsOfAlias(store: Store, alias: string): Target[] {
  return allTargets(store).filter(({ aliases }) => getKey(aliases, alias) !== undefined);
}

export function indexOf(store: Store, target: Target): Index {
  const index = isDataStream(target) ? store.indices.get(target.backingIndex) : target;
  if (index === undefined) throw indexNotFound(target.name);
  return index;
}

/** Where a write to this name goes, or `undefined` when nothing has the name. */
export function writeTarget(store: Store, name: string): Target | undefined {
  const named = targetNamed(store, name);
  if (named !== undefined) return named;
  const targets = targetsOfAlias(store, name);
  if (targets.length === 0) return undefined;
  const chosen = targets.find(({ aliases }) => mapAt(aliases, name).is_write_index ?? targets.length === 1);
  if (chosen !== undefined) return chosen;
  throw illegalArgument(
    `no write index is defined for alias [${name}]. The write index may be explicitly disabled using ` +
      'is_write_index=false or the alias points to multiple indices without one being designated as a write index',
  );
}

/** For reading one document. */
export function singleIndex(store: Store, given: string): Index {
  const name = withDateMath(given);
  const [target, ...others] = targetsFor(store, name);
  if (target === undefined) throw indexNotFound(name);
  if (others.length === 0) return indexOf(store, target);
  const names = [target, ...others].map((each) => each.name).join(', ');
  throw illegalArgument(
    `alias [${name}] has more than one index associated with it [${names}], can't execute a single index op`,
  );
}

function targetsFor(store: Store, name: string): Target[] {
  const named = targetNamed(store, name);
  return named === undefined ? targetsOfAlias(store, name) : [named];
}

function targetsMatching(store: Store, pattern: string, query: URLSearchParams): Target[] {
  const withHidden = /all|hidden/.test(query.get('expand_wildcards') ?? '') || pattern.startsWith('.');
  return allTargets(store).filter(
    (target) =>
      (withHidden || isDataStream(target) || target.settings['index.hidden'] !== 'true') &&
      [target.name, ...Object.keys(target.aliases)].some((name) => matchesWildcard(pattern, name)),
  );
}

/** For an expression such as `logs-*,-logs-old,<audit-{now/d}>`. None means all. */
export function resolveTargets(store: Store, expression: string | undefined, query: URLSearchParams): Target[] {
  const found = new Set<Target>();
  for (const part of (expression ?? '*').split(',')) {
    const isExclusion = part.startsWith('-');
    const name = part === '_all' ? '*' : withDateMath(isExclusion ? part.slice(1) : part);
    const isPattern = name.includes('*');
    const targets = isPattern ? targetsMatching(store, name, query) : targetsFor(store, name);
    const mayBeMissing = isPattern
      ? query.get('allow_no_indices') !== 'false'
      : query.get('ignore_unavailable') === 'true';
    if (targets.length === 0 && !mayBeMissing && !isExclusion) throw indexNotFound(name);
    for (const target of targets) {
      if (isExclusion) found.delete(target);
      else found.add(target);
    }
  }
  return [...found];
}

export function resolveIndices(store: Store, expression: string | undefined, query: URLSearchParams): Index[] {
  return [...new Set(resolveTargets(store, expression, query).map((target) => indexOf(store, target)))];
}
