import { illegalArgument } from '../../java/exception.js';
import { Bank } from '../../processors/grok/bank.js';
import { Expression } from '../../processors/grok/expression.js';

export interface LinePattern {
  test(line: string): boolean;
}

const POSIX_CLASSES = new Map([
  ['alnum', 'a-zA-Z0-9'],
  ['alpha', 'a-zA-Z'],
  ['blank', ' \\t'],
  ['digit', '0-9'],
  ['lower', 'a-z'],
  ['space', '\\s'],
  ['upper', 'A-Z'],
  ['word', '\\w'],
  ['xdigit', '0-9a-fA-F'],
]);
const GO_SPELLINGS = new Map([
  ['\\A', '^'],
  ['\\z', '$'],
  ['(?P<', '(?<'],
]);

/**
 * A JavaScript regular expression that also takes Go's spellings, as found in Filebeat's and packages' settings.
 * Throws a JavaException.
 */
export function userPattern(source: string): RegExp {
  const [prefix = '', flags] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const translated = source
    .slice(prefix.length)
    .replace(/\\.|\(\?P<|\[:(\w+):\]/g, (token, name) => POSIX_CLASSES.get(name) ?? GO_SPELLINGS.get(token) ?? token);
  try {
    return new RegExp(translated, flags);
  } catch (thrown) {
    throw illegalArgument((thrown as Error).message);
  }
}

/** For the first line of an event: as `userPattern`, or a grok pattern if it holds a `%{NAME}`. */
export function linePattern(source: string): LinePattern {
  if (!/%\{[A-Za-z]/.test(source)) return userPattern(source);
  const expression = new Expression(source, new Bank());
  return { test: (line) => expression.find(line) !== null };
}
