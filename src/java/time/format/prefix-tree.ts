import { lazily } from '../../set-up.js';

/** Finds the longest of many names at a position in a text, without cutting the text up. */
export class PrefixTree<Meaning> {
  private readonly children = new Map<number, PrefixTree<Meaning>>();
  meaning: Meaning | undefined;

  constructor(readonly length = 0) {}

  /** Of equal names, the last wins. */
  static of<Meaning>(entries: Iterable<readonly [string, Meaning]>, caseSensitive: boolean): PrefixTree<Meaning> {
    const root = new PrefixTree<Meaning>();
    for (const [name, meaning] of entries) {
      let node = root;
      for (let index = 0; index < name.length; index++) {
        const key = caseSensitive ? name.charCodeAt(index) : foldCase(name.charCodeAt(index));
        const child = node.children.get(key) ?? new PrefixTree<Meaning>(index + 1);
        node.children.set(key, child);
        node = child;
      }
      node.meaning = meaning;
    }
    return root;
  }

  longestAt(text: string, position: number, caseSensitive: boolean): PrefixTree<Meaning> | undefined {
    let found: PrefixTree<Meaning> | undefined;
    let node: PrefixTree<Meaning> | undefined = this;
    for (let index = position; index < text.length && node.children.size > 0; index++) {
      node = node.children.get(caseSensitive ? text.charCodeAt(index) : foldCase(text.charCodeAt(index)));
      if (node === undefined) break;
      if (node.meaning !== undefined) found = node;
    }
    return found;
  }
}

export function foldCase(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  return String.fromCharCode(code).toLowerCase().charCodeAt(0);
}

/** Names and their meanings, with the trees for both ways of matching built when first needed. */
export class Vocabulary<Meaning> {
  private readonly exact = lazily(() => PrefixTree.of(this.entries(), true));
  private readonly folded = lazily(() => PrefixTree.of(this.entries(), false));

  constructor(private readonly entries: () => Iterable<readonly [string, Meaning]>) {}

  longestAt(text: string, position: number, caseSensitive: boolean): PrefixTree<Meaning> | undefined {
    return (caseSensitive ? this.exact() : this.folded()).longestAt(text, position, caseSensitive);
  }
}
