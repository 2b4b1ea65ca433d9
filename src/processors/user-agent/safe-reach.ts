/**
 * The pinned release of uap-core has rules such as `Mozilla.*Mobile.*Instagram`, whose time grows with the third or
 * fourth power of the text's length (GHSA-p4pj-mg4r-x6v4). Whoever sends a request chooses its User-Agent, so those
 * rules read only its start. Real agents are a few hundred characters long.
 */
import { firstCharacters } from '../../java/regex/analysis.js';
import { maskOfCodePoint } from '../../java/regex/char-set.js';
import { childrenOf, type Node } from '../../java/regex/tree.js';
import type { Rule } from './rules.js';

export const SHORTEST_REACH = 512;
/** For the rules whose time grows with the square at most. */
const LONGEST_REACH = 2048;
const LETTER = maskOfCodePoint(0x61);

export function safeReachOf({ pattern }: Rule): number {
  return gapsIn(pattern.parsed.tree) > 1 ? SHORTEST_REACH : LONGEST_REACH;
}

/** The loops that can run over any amount of text, as `.*` and `[^;]+` do. */
function gapsIn(node: Node): number {
  const isGap = node.kind === 'repeat' && node.max === Infinity && (firstCharacters(node.body, 0n) & LETTER) !== 0n;
  return childrenOf(node).reduce((count, child) => count + gapsIn(child), Number(isGap));
}
