/** Cuts a grok pattern into its tokens. The dialect is Ruby's, as the Joni library reads it. */
import { illegalArgument } from '../../java/exception.js';

/** `%{NAME}` or `%{NAME:field:type}`. Elasticsearch ignores what follows an `=`. */
export const REFERENCE = /%\{([A-z\d]+)(?::([\p{Alphabetic}\p{Nd}@[\]_:.-]+))?(?:=[^{}]+)?\}/u;

export const ESCAPE =
  /(?:\\x[89a-fA-F][\da-fA-F])+|\\(?:[pPx]\{[^}]*\}|[kg](?:<[^>]*>|'[^']*')|x[\da-fA-F]{1,2}|\d+|(?:c|[CM]-)\\?.|.)/su;
export const POSIX_CLASS = /\[:\^?[a-z]+:\]/;

const SYNTAX = {
  reference: REFERENCE,
  escape: ESCAPE,
  comment: /\(\?#(?:[^)\\]|\\.)*\)/,
  /** `(?i)`, or the opening `(?i:` or `(?:`. */
  options: /\(\?([imxadu]*)(?:-([imx]*))?([:)])/,
  named: /\(\?(?:<(?![=!])([^>]*)>|'([^']*)')/,
  /** The opening of `(?(<name>)yes|no)`. */
  conditional: /\(\?\((?:<([^>]*)>|'([^']*)'|(\d+))\)/,
  open: /\((?:\?(?:<?[=!]|[>~])|(?!\?))/,
  close: /\)/,
  quantifier: /[?*+]|\{(?:\d+(?:,\d*)?|,\d+)\}/,
  bar: /\|/,
  text: /[^(\\]/,
};

export interface Token {
  readonly kind: keyof typeof SYNTAX | 'class';
  readonly text: string;
  /** The groups of its syntax. */
  readonly parts: readonly (string | undefined)[];
}

const MATCHERS = Object.entries(SYNTAX).map(
  ([kind, { source }]) => [kind as Token['kind'], new RegExp(source, 'suy')] as const,
);
const CLASS_PART = new RegExp(String.raw`${POSIX_CLASS.source}|(\[\^?\]?)|(\])|\\?.`, 'sy');

export function tokenAt(pattern: string, index: number): Token {
  if (pattern[index] === '[') return { kind: 'class', text: pattern.slice(index, classEnd(pattern, index)), parts: [] };
  for (const [kind, matcher] of MATCHERS) {
    matcher.lastIndex = index;
    const match = matcher.exec(pattern);
    if (match !== null) return { kind, text: match[0], parts: match.slice(1) };
  }
  if (pattern[index] === '\\') throw illegalArgument('end pattern at escape');
  throw illegalArgument(pattern[index + 2] === '(' ? 'invalid condition pattern' : 'undefined group option');
}

function classEnd(pattern: string, start: number): number {
  // A bracket that comes first is a member.
  const [opening] = /^\[\^?\]?/.exec(pattern.slice(start, start + 3)) ?? ['['];
  CLASS_PART.lastIndex = start + opening.length;
  for (let depth = 1; depth > 0; ) {
    const part = CLASS_PART.exec(pattern);
    if (part === null)
      throw illegalArgument(pattern.endsWith('[]') ? 'empty char-class' : 'premature end of char-class');
    if (part[1] !== undefined) depth++;
    if (part[2] !== undefined) depth--;
  }
  return CLASS_PART.lastIndex;
}
