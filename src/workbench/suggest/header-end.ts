/**
 * Decides where the header of a line ends and its message begins. Everything up to the time and the level is header.
 * After them it takes evidence, such as brackets or a closing colon: a word too many in the message does less harm
 * than a message that lacks its first word.
 */
import type { Column } from './columns.js';
import { shareOf } from './shares.js';

const OPENING = /^[[(<{]$/;
const CLOSING = /^[\])>}]$/;
const SEPARATOR = /^(?:::?|-+>?|=>|>+|[|\]~»•—–])$/;
/** A class, module or source file. */
export const CODE_NAME = /^[A-Za-z_][\w$/-]*(?:(?:\.|::)[A-Za-z_$<][\w$<>/-]*)+(?::[\w<>]+)*$/;
const IDENTIFIER = /[a-z][A-Z]|\w[-_:#]\w|[a-z]\d/;
const PROSE = /^[A-Z][a-z]+$/;

/** How many columns it takes to reach both the time and the level. */
export function anchoredLength(columns: readonly Column[]): number {
  return columns.findLastIndex(({ kind }) => kind === 'time' || kind === 'level') + 1;
}

/** The anchored columns, with the rest of any brackets that they stand in, and a separator right after. */
export function shortestHeaderLength(columns: readonly Column[]): number {
  let length = anchoredLength(columns);
  if (isMark(columns[length - 2], /^\*$/) && isMark(columns[length], /^\*$/)) length++;
  const count = (marks: RegExp, to: number) => columns.slice(0, to).filter((column) => isMark(column, marks)).length;
  const closed = columns.findIndex((_each, at) => at + 1 >= length && count(OPENING, at + 1) <= count(CLOSING, at + 1));
  length = Math.max(length, closed + 1);
  return length + Number(isMark(columns[length], SEPARATOR) || isMark(columns[length], /^[,;]$/));
}

export function headerLength(columns: readonly Column[]): number {
  let length = shortestHeaderLength(columns);
  const hasLevel = columns.some(({ kind }) => kind === 'level');
  const delimiters = columns.slice(0, length).flatMap((column) => (isDelimiter(column) ? column.values[0] : []));
  let hasName = false;
  /** The words since the last column that is surely header. */
  let words: Column[] = [];
  for (let index = length; index < columns.length; index++) {
    const column = columns[index];
    const [value] = column.values;
    // What ends most lines is their message, even if it stands in brackets.
    if (shareOf(column.rests, /^$/) > 0.5) break;
    let isHeader = false;
    if (column.kind === 'mark') {
      const isRepeated = delimiters.includes(value);
      if (!isRepeated && !SEPARATOR.test(value)) {
        if (/^[/#@,]$/.test(value) && shareOf(column.gapsAfter, Boolean) === 0) continue;
        break;
      }
      if (words.length > 1 && words.some(isProse)) break;
      if ((hasName || words.length > 0) && !isRepeated) return index + 1;
      isHeader = true;
    } else if (column.kind === 'word') {
      isHeader = words.length === 0 && (isPadded(column) || (!hasName && standsAsName(column)));
      words.push(column);
      if (words.length > (hasLevel && hasName ? 1 : 2)) break;
    } else if (column.kind === 'number') {
      const isId = new Set(column.values).size <= column.values.length / 5 || columns[length - 1].kind === 'number';
      isHeader = isId && words.length <= 1 && !words.some(isProse);
    } else {
      if (words.some(isProse) && shareOf(column.gapsBefore, Boolean) > 0) break;
      isHeader = true;
    }
    if (!isHeader) continue;
    hasName ||= words.length > 0 || column.kind === 'text';
    [length, words] = [index + 1, []];
  }
  return length;
}

function isMark(column: Column | undefined, marks: RegExp): boolean {
  return column?.kind === 'mark' && marks.test(column.values[0]);
}

/** A mark that a layout puts between all its columns, rather than once before the message. */
function isDelimiter(column: Column): boolean {
  return isMark(column, /^(?:[-|;,]|::)$/);
}

function isProse({ values }: Column): boolean {
  return shareOf(values, PROSE) > 0.5;
}

/** In some formats the message is a short name, and only pairs follow it. */
function isFollowedByText({ rests }: Column): boolean {
  return shareOf(rests, /^(?:[\w.]+=|\{|$)/) < 0.5;
}

function isPadded(column: Column): boolean {
  return shareOf(column.gapsAfter, /\t| {2}/) >= 0.7 && isFollowedByText(column);
}

/** For a logger's name with nothing but a space after it. */
function standsAsName(column: Column): boolean {
  const { values, rests } = column;
  if (shareOf(values, CODE_NAME) >= 0.6) return true;
  if (!isFollowedByText(column) || shareOf(values, /=|^\/|:\/\//) > 0.1) return false;
  const startsSentence = shareOf(values, /^[a-z]/) >= 0.95 && shareOf(rests, /^[A-Z][a-z]+ /) >= 0.6;
  return startsSentence || shareOf(values, IDENTIFIER) >= 0.8;
}
