/** Ways to spare a search work that cannot lead to a match. */
import { contains, type Node, notBehind, sequence } from '../../java/regex/tree.js';

/** Patterns that are listed together tend to begin alike and differ in their last few words. */
const CLOSING_TEXTS = 4;

/** Texts that every match contains in this order: the longest, and the last few if the pattern has rivals. */
export function requiredTexts(tree: Node, hasRivals: boolean): string[] {
  const runs = [''];
  const visit = (node: Node): void => {
    if (node.kind === 'set' && node.set.character !== undefined) runs[runs.length - 1] += node.set.character;
    else if (node.kind === 'sequence') node.items.forEach(visit);
    else if (node.kind === 'capture' || node.kind === 'atomic') visit(node.body);
    else if (node.kind !== 'look' && node.kind !== 'boundary') runs.push('');
  };
  visit(tree);
  const texts = runs.filter((run) => run !== '');
  const longest = texts.reduce((best, text, index) => (text.length > texts[best].length ? index : best), 0);
  return texts.filter((_text, index) => index === longest || (hasRivals && index >= texts.length - CLOSING_TEXTS));
}

export function containsInOrder(text: string, parts: readonly string[]): boolean {
  let position = 0;
  for (const part of parts) {
    position = text.indexOf(part, position);
    if (position < 0) return false;
    position += part.length;
  }
  return true;
}

/**
 * A pattern that opens with an unbounded run, such as `.*?` or `\S+`, cannot match from the middle of a run when it has
 * failed from its start. Saying so turns a quadratic search into a linear one. It holds for a search from the start.
 */
export function skipWithinRuns(tree: Node): Node {
  let first = tree;
  while (first.kind === 'capture' || (first.kind === 'sequence' && first.items.length > 0)) {
    first = first.kind === 'capture' ? first.body : first.items[0];
  }
  if (first.kind !== 'repeat' || first.max !== Infinity || first.body.kind !== 'set') return tree;
  return contains(tree, (node) => node.kind === 'backreference') ? tree : sequence(notBehind(first.body), tree);
}
