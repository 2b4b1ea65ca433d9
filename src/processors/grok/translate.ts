/**
 * From a grok pattern to a tree. oniguruma-to-es takes up to 200 ms for a pattern with all its references written out,
 * and well under one for each definition alone, so each is translated once and the trees are put together.
 */

import type { toRegExpDetails } from 'oniguruma-to-es';
import { BoundedCache } from '../../java/bounded-cache.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { groupsIn } from '../../java/regex/analysis.js';
import {
  childrenOf,
  itemsOf,
  mapChildren,
  type Node,
  sequence,
  sequenceOf,
  TEXT_START,
} from '../../java/regex/tree.js';
import { lazyLibrary } from '../../java/set-up.js';
import type { Bank } from './bank.js';
import { readTranslation } from './read-translation.js';
import { type OnigurumaPattern, toOniguruma } from './to-oniguruma.js';

export interface Translation {
  readonly tree: Node;
  /** For each named group of the tree, in order, its number and its name: `field` or `PATTERN:field:type`. */
  readonly groups: readonly { readonly group: number; readonly name: string }[];
}

interface Fragment extends Pick<OnigurumaPattern, 'references' | 'selfContained'> {
  readonly tree: Node;
  readonly names: ReadonlyMap<number, string>;
}

const library = lazyLibrary<{ toRegExpDetails: typeof toRegExpDetails }>('oniguruma-to-es');

const fragments = new BoundedCache(2048, (key: string) => {
  const colon = key.indexOf(':');
  return translateFragment(key.slice(colon + 1), key.slice(0, colon));
});

/** Throws Joni's reason for a pattern that is not valid. */
export function translate(pattern: string, bank: Bank): Translation {
  bank.check(pattern);
  try {
    return compose(selfContained(pattern, ''), bank);
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw thrown;
    // Pieces that make no sense alone may do so together.
    return compose(fragments.get(`:${bank.expand(pattern)}`), bank);
  }
}

function selfContained(pattern: string, options: string): Fragment {
  const fragment = fragments.get(`${options}:${pattern}`);
  if (!fragment.selfContained) throw illegalArgument(`[${pattern}] cannot be translated alone`);
  return fragment;
}

function compose(whole: Fragment, bank: Bank): Translation {
  const groups: { group: number; name: string }[] = [];
  let count = 0;
  const newGroup = (name: string | undefined) => {
    count++;
    if (name !== undefined) groups.push({ group: count, name });
    return count;
  };

  function place({ tree, references, names }: Fragment): Node {
    if (references.length === 0 && names.size === 0) return tree;
    const numbers = new Map<number, number>();
    const visit = (node: Node): Node => {
      if (node.kind === 'backreference') return { ...node, group: numbers.get(node.group) ?? -1 };
      if (node.kind === 'capture') {
        const group = newGroup(names.get(node.group));
        numbers.set(node.group, group);
        return { kind: 'capture', group, body: visit(node.body) };
      }
      if (node.kind !== 'hole') return mapChildren(node, visit);
      const { name, field, options } = references[node.index];
      const group = field === undefined ? undefined : newGroup(`${name}:${field}`);
      const body = place(selfContained(bank.definition(name), options));
      return group === undefined ? body : { kind: 'capture', group, body };
    };
    return visit(tree);
  }

  return { tree: place(whole), groups };
}

function translateFragment(pattern: string, options: string): Fragment {
  const { source, references, groupNames, selfContained } = toOniguruma(pattern, options);
  const ignoresCase = /\(\?i/.test(source);
  // After a letter whose case matters, the library folds case into the classes instead of asking for the `i` flag.
  const details = runLibrary(ignoresCase ? `x${source}` : source);
  const hidden = details.options?.hiddenCaptures ?? [];
  let tree = readTranslation(details.pattern, hidden, references.length);
  if (ignoresCase) tree = sequenceOf(itemsOf(tree).slice(1));
  if (details.flags.includes('y')) tree = sequence(TEXT_START, tree);
  const visible = groupNames.length === 0 ? [] : groupsIn(tree).filter((group) => !hidden.includes(group));
  const names = new Map(visible.map((group, index) => [group, groupNames[index]]));
  const referenced = /\\[1-9]/.test(details.pattern) ? referencedGroups(tree) : [];
  const prune = (node: Node): Node =>
    node.kind === 'capture' && !names.has(node.group) && !referenced.includes(node.group)
      ? prune(node.body)
      : mapChildren(node, prune);
  return { tree: prune(tree), references, names, selfContained };
}

function referencedGroups(node: Node): number[] {
  return node.kind === 'backreference' ? [node.group] : childrenOf(node).flatMap(referencedGroups);
}

function runLibrary(source: string): ReturnType<typeof toRegExpDetails> {
  let details: ReturnType<typeof toRegExpDetails>;
  try {
    // The flags make `\d`, `\s` and `\w` ASCII.
    details = library().toRegExpDetails(source, { flags: 'DSW', target: 'ES2024' });
  } catch (error) {
    throw illegalArgument((error as Error).message);
  }
  if (details.options?.strategy) throw illegalArgument('\\G is supported only at the start of a pattern');
  return details;
}
