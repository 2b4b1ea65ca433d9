/** What can be told about a tree without running it. */
import { BEYOND_LATIN1, EVERY_CHARACTER, LATIN1, type Mask } from './char-set.js';
import { childrenOf, type Node } from './tree.js';

export function canBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'set':
      return false;
    case 'sequence':
      return node.items.every(canBeEmpty);
    case 'choice':
      return node.items.some(canBeEmpty);
    case 'repeat':
      return node.min === 0 || canBeEmpty(node.body);
    case 'capture':
    case 'atomic':
      return canBeEmpty(node.body);
    default:
      return true;
  }
}

/** Whether the first thing that `node` tries, anywhere, is to match nothing. */
export function prefersEmpty(node: Node): boolean {
  if (node.kind === 'repeat') return (node.lazy && node.min === 0) || prefersEmpty(node.body);
  if (node.kind === 'sequence') return node.items.every(prefersEmpty);
  return (node.kind === 'choice' || node.kind === 'capture') && prefersEmpty(childrenOf(node)[0]);
}

/**
 * Whether `node` is a loop that JavaScript would take through other rounds than Java and Joni do. There, a round that
 * matches nothing counts and ends the loop. JavaScript goes back for a longer one, if the body has one left to try.
 */
export function endsOnEmptyRound(node: Node): boolean {
  if (node.kind !== 'repeat' || node.max < 2 || !canBeEmpty(node.body)) return false;
  // A body that always begins by matching nothing makes a lazy loop, which JavaScript can do.
  return !triesEmptyLast(node.body) && !(prefersEmpty(node.body) && node.min < 2);
}

function triesEmptyLast(node: Node): boolean {
  if (!canBeEmpty(node)) return true;
  switch (node.kind) {
    case 'choice':
      return node.items.findIndex(canBeEmpty) === node.items.length - 1 && node.items.every(triesEmptyLast);
    case 'sequence':
      return node.items.every(triesEmptyLast);
    case 'repeat':
      return !(node.lazy && node.min < node.max) && triesEmptyLast(node.body);
    case 'capture':
      return triesEmptyLast(node.body);
    default:
      return true;
  }
}

/** The characters that may come next where `node` starts, given those that may come after it. */
export function firstCharacters(node: Node, following: Mask): Mask {
  switch (node.kind) {
    case 'set':
      return node.set.mask;
    case 'sequence': {
      const firstSolid = node.items.findIndex((item) => !canBeEmpty(item));
      const leading = firstSolid < 0 ? node.items : node.items.slice(0, firstSolid + 1);
      return leading.reduceRight((mask, item) => firstCharacters(item, mask), following);
    }
    case 'choice':
      return node.items.reduce((mask, item) => mask | firstCharacters(item, following), 0n);
    case 'repeat':
      return firstCharacters(node.body, following) | (node.min === 0 ? following : 0n);
    case 'capture':
    case 'atomic':
      return firstCharacters(node.body, following);
    case 'look':
      if (node.behind || !node.negated || node.body.kind !== 'set') return following;
      return following & ((LATIN1 & ~node.body.set.mask) | BEYOND_LATIN1);
    case 'boundary':
      return following;
    default:
      return EVERY_CHARACTER;
  }
}

/** Whether the next character settles every choice within `node`, so that no second way through it can succeed. */
export function isDeterministic(node: Node, following: Mask): boolean {
  switch (node.kind) {
    case 'sequence': {
      let next = following;
      return node.items.toReversed().every((item) => {
        const deterministic = isDeterministic(item, next);
        next = firstCharacters(item, next);
        return deterministic;
      });
    }
    case 'choice': {
      let taken = 0n;
      return node.items.every((item, index) => {
        const first = firstCharacters(item, following);
        const overlaps = (first & taken) !== 0n || (index < node.items.length - 1 && canBeEmpty(item));
        taken |= first;
        return !overlaps && isDeterministic(item, following);
      });
    }
    case 'repeat': {
      const first = firstCharacters(node.body, 0n);
      if (canBeEmpty(node.body) || (node.min < node.max && (node.lazy || (first & following) !== 0n))) return false;
      return isDeterministic(node.body, node.max > 1 ? first | following : following);
    }
    case 'capture':
      return isDeterministic(node.body, following);
    default:
      return true;
  }
}

export function groupsIn(node: Node): number[] {
  const within = childrenOf(node).flatMap(groupsIn);
  return node.kind === 'capture' ? [node.group, ...within] : within;
}

/** The groups that take part in every match of `node`. */
export function certainGroups(node: Node): number[] {
  const optional =
    node.kind === 'choice' || (node.kind === 'repeat' && node.min === 0) || (node.kind === 'look' && node.negated);
  const within = optional ? [] : childrenOf(node).flatMap(certainGroups);
  return node.kind === 'capture' ? [node.group, ...within] : within;
}

/** The one text that `node` matches, if it is plain text. */
export function literalOf(node: Node): string | undefined {
  if (node.kind === 'set') return node.set.character;
  if (node.kind !== 'sequence') return undefined;
  const parts = node.items.map(literalOf);
  return parts.includes(undefined) ? undefined : parts.join('');
}
