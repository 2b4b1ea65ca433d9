/** `MessageFormat.format`, and the ChoiceFormat that its patterns can hold. */
import { checkTextLength } from '../collections/size-limit.js';
import { illegalArgument, JavaException } from '../exception.js';
import { Locale } from '../locale.js';
import { nextAfter } from '../math/floating-point.js';
import { parseDouble, parseInt32 } from '../number-parse.js';
import { doubleToString } from '../number-text.js';
import { boxDouble, isNumber, toDouble } from '../numbers.js';
import { stringOf } from '../objects.js';
import type { ParsePosition, TextFormat } from '../text-format.js';
import { localizedPattern } from '../time/format/locale-text.js';
import { JavaDate } from '../time/legacy/date.js';
import { SimpleDateFormat } from '../time/legacy/simple-date-format.js';
import type { Value } from '../values.js';
import { DecimalFormat, NumberFormat } from './decimal-format.js';
import { parseDecimalPattern } from './decimal-pattern.js';
import { DecimalFormatSymbols } from './decimal-symbols.js';

const DATE_STYLES = ['full', 'long', 'medium', 'short'];
const SHORT = DATE_STYLES.indexOf('short');

const unquote = (text: string) => text.replace(/''?/g, (quotes) => quotes.slice(1));

export class ChoiceFormat extends NumberFormat implements TextFormat {
  /** Each text applies from its limit on. */
  constructor(public choices: { limit: number; text: string }[]) {
    super(parseDecimalPattern('#,##0.###'), new DecimalFormatSymbols(Locale.US));
  }

  static parse(pattern: string): ChoiceFormat {
    const choices = Array.from(
      pattern.matchAll(/([^#<≤|]*)([#<≤])((?:'[^']*'|[^|])*)/g),
      ([, bound, relation, text]) => {
        const limit = parseDouble(bound.replace('∞', 'Infinity'));
        if (limit instanceof JavaException) throw limit;
        return {
          limit: relation === '<' && Number.isFinite(limit) ? nextAfter(limit, Infinity) : limit,
          text: unquote(text),
        };
      },
    );
    if (choices.some(({ limit }, index) => limit <= choices[index - 1]?.limit)) {
      throw illegalArgument('Incorrect order of intervals, must be in ascending order');
    }
    return new ChoiceFormat(choices);
  }

  get className(): string {
    return 'java.text.ChoiceFormat';
  }

  override copy(): ChoiceFormat {
    return new ChoiceFormat(this.choices);
  }

  format(value: Value): string {
    if (!isNumber(value)) throw illegalArgument('Cannot format given Object as a Number');
    return (this.choices.findLast(({ limit }) => toDouble(value) >= limit) ?? this.choices[0]).text;
  }

  parse(text: string, position: ParsePosition): Value {
    const matching = this.choices.filter((choice) => text.startsWith(choice.text, position.index));
    const [longest] = matching.sort((a, b) => b.text.length - a.text.length);
    if (longest === undefined) position.errorIndex = position.index;
    else position.index += longest.text.length;
    return boxDouble(longest?.limit ?? Number.NaN);
  }

  toPattern(): string {
    const write = (limit: number) => doubleToString(limit).replace('Infinity', '∞');
    const written = this.choices.map(({ limit, text }) => {
      const [at, above] = [write(limit), write(nextAfter(limit, -Infinity))];
      const doubled = text.replaceAll("'", "''");
      return (above.length < at.length ? `${above}<` : `${at}#`) + (/[<#≤|]/.test(text) ? `'${doubled}'` : doubled);
    });
    return written.join('|');
  }
}

export function formatMessage(pattern: string, values: readonly Value[]): string {
  let text = '';
  let element = '';
  let depth = 0;
  for (const [token] of pattern.matchAll(/''|'(?:[^']|'')*'?|[{}]|[^'{}]+/g)) {
    if (token === '{') depth++;
    if (depth === 0) text += unquote(token);
    else element += token;
    if (token === '}' && depth > 0 && --depth === 0) {
      text += formatElement(element.slice(1, -1), values);
      checkTextLength(text.length);
      element = '';
    }
  }
  if (depth > 0) throw illegalArgument('Unmatched braces in the pattern.');
  return text;
}

function formatElement(element: string, values: readonly Value[]): string {
  const [position, written = '', ...rest] = element.split(',');
  const index = parseInt32(position);
  if (index instanceof JavaException)
    throw illegalArgument(`can't parse argument number: ${position}`, { cause: index });
  if (index < 0) throw illegalArgument(`negative argument number: ${index}`);
  const [type, style] = [written.trim().toLowerCase(), rest.join(',')];
  if (!['', 'number', 'choice', 'date', 'time'].includes(type))
    throw illegalArgument(`unknown format type: ${written}`);
  const value = values[index];
  if (value === undefined) return `{${index}}`;
  if (type === '' && value instanceof JavaDate)
    return new SimpleDateFormat(localizedPattern(SHORT, SHORT, Locale.US)).format(value);
  if (value === null || (type === '' && !isNumber(value))) return stringOf(value);
  if (type === 'date' || type === 'time') return dateFormatFor(type, style).format(value);
  if (type !== 'choice') return numberFormatFor(style).format(value);
  const chosen = ChoiceFormat.parse(style).format(value);
  return chosen.includes('{') ? formatMessage(chosen, values) : chosen;
}

function dateFormatFor(type: 'date' | 'time', style: string): SimpleDateFormat {
  const length = DATE_STYLES.indexOf(style.trim().toLowerCase() || 'medium');
  if (length < 0) return new SimpleDateFormat(style);
  const [date, time] = type === 'date' ? [length, undefined] : [undefined, length];
  return new SimpleDateFormat(localizedPattern(date, time, Locale.US));
}

function numberFormatFor(style: string): DecimalFormat {
  const word = style.trim().toLowerCase();
  if (word === '' || word === 'integer' || word === 'percent' || word === 'currency')
    return DecimalFormat.of(word || 'number', Locale.US);
  return new DecimalFormat(parseDecimalPattern(style), new DecimalFormatSymbols(Locale.US));
}
