/** Respells the escapes and classes that Joni reads otherwise than Oniguruma does. */

import { isUtf8 } from 'node:buffer';
import { illegalArgument } from '../../java/exception.js';
import { unicodeBlockRange } from '../../java/regex/unicode-blocks.js';
import { ESCAPE, POSIX_CLASS } from './tokens.js';

/** `\d`, `\s` and `\w` are ASCII unless `(?u)` is on, but their POSIX names never are. */
const UNICODE_CLASSES: Record<string, string> = {
  digit: '\\p{Nd}',
  space: '\\p{White_Space}',
  word: '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}',
};
const POSIX_NAMES: Record<string, string> = { d: 'digit', s: 'space', w: 'word' };

/** The library cannot fold these, so where case is ignored they become any cased letter. */
const ONE_CASE = /^(?:\\p\{|\[:)\^?(?:L[lut]|(?:lower|upper)(?:case)?)[:}]/i;

const MEANINGFUL_ANYWHERE = 'abdDefhHnrsStvwW';
const MEANINGFUL_OUTSIDE_CLASS = 'ABGKRXzZ';
const CLASS_MEMBER = new RegExp(`${POSIX_CLASS.source}|${ESCAPE.source}|.`, 'gsu');

const codePointEscape = (codePoint: number) => `\\x{${codePoint.toString(16)}}`;
const unicodeClass = (name: string, negated: boolean) => `[${negated ? '^' : ''}${UNICODE_CLASSES[name]}]`;

export function respellEscape(text: string, options: string, inClass = false): string {
  if (/^\\x[89a-f][\da-f]/i.test(text)) {
    // Joni works on UTF-8, so these are bytes.
    const bytes = Buffer.from(text.replaceAll('\\x', ''), 'hex');
    return [...bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1')]
      .map((character) => codePointEscape(character.codePointAt(0) ?? 0))
      .join('');
  }
  if (options.includes('i') && ONE_CASE.test(text))
    return text.includes('^') === (text[1] === 'P') ? '\\p{LC}' : '\\P{LC}';
  const property = /^\\([pP])\{(\^?)(digit|space|word)\}$/i.exec(text);
  if (property !== null)
    return unicodeClass(property[3].toLowerCase(), (property[1] === 'P') !== (property[2] === '^'));
  const [, escapeLetter, caret, blockName = ''] = /^\\([pP])\{(\^?)in(.+)\}$/i.exec(text) ?? [];
  const block = unicodeBlockRange(blockName)?.map(codePointEscape).join('-');
  if (block !== undefined) return `[${(escapeLetter === 'P') !== (caret === '^') ? '^' : ''}${block}]`;
  if (!/^\\[a-zA-Z]$/.test(text)) return text;
  const letter = text[1];
  const lower = letter.toLowerCase();
  if (options.includes('u') && lower in POSIX_NAMES) return unicodeClass(POSIX_NAMES[lower], letter !== lower);
  return MEANINGFUL_ANYWHERE.includes(letter) || (!inClass && MEANINGFUL_OUTSIDE_CLASS.includes(letter))
    ? text
    : letter;
}

export function respellClass(text: string, options: string): string {
  const members = text.slice(1).match(CLASS_MEMBER) ?? [];
  const respelled = members.map((member, index) => {
    if (member === '-' && /^\\[dhswpDHSWP]|^\[:/.test(members[index - 1] ?? '') && members[index + 1] !== ']') {
      throw illegalArgument('unmatched range specifier in char-class');
    }
    // After a nested class, a dash is a member.
    if (member === '-' && members[index - 1] === ']' && index > 2) return '\\-';
    const posix = /^\[:(\^?)(digit|space|word):\]$/.exec(member);
    if (posix !== null) return unicodeClass(posix[2], posix[1] === '^');
    return member.length > 1 ? respellEscape(member, options, true) : member;
  });
  return `[${respelled.join('')}`;
}
