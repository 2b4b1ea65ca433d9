/** Names the cause when a body is no bulk, where a JSON parser could only point at a character. */
import { illegalArgument, type JavaException } from '../../java/exception.js';

const FORM = 'each action and each document must be one JSON object on a line of its own';
const COMMENT = /^\s*(?:\/\/|\/\*|#)/;
const INSPECTED_BYTES = 1 << 16;

/** What is wrong with the body as a whole, if its start tells. */
export function faultOfBody(body: Buffer): JavaException | undefined {
  const cause = causeAtStart(body.toString('latin1', 0, INSPECTED_BYTES).replace(/^\xef\xbb\xbf/, ''));
  return cause === undefined ? undefined : illegalArgument(`The bulk request ${cause}`);
}

/** `start` has one character for each byte. */
function causeAtStart(start: string): string | undefined {
  if (/^(?:\xff\xfe\0\0|\0\0|.\0\0\0)/s.test(start)) return 'is encoded in UTF-32: save it as UTF-8';
  if (/^(?:\xff\xfe|\xfe\xff|.?\0)/s.test(start)) return 'is encoded in UTF-16: save it as UTF-8';
  if (start.startsWith('\x1f\x8b')) return 'is compressed with gzip: send it with [Content-Encoding: gzip]';
  if (/^\s*\[/.test(start)) return `is a JSON array: ${FORM}, with no brackets around them and no commas between`;
  if (/^[^\n]*\}[ \t]*\r(?![\r\n])/.test(start)) {
    return 'ends its lines with a carriage return [\\r] alone: each must be terminated by a newline [\\n]';
  }
  return undefined;
}

/** Why a line that should hold an action does not. `before` is the line taken for the last action's document. */
export function faultOfLine(line: string, lineNumber: number, before: string | undefined): JavaException | undefined {
  const malformed = (why: string) => illegalArgument(`Malformed action/metadata line [${lineNumber}], ${why}`);
  if (COMMENT.test(line)) return malformed('it is a comment, and a bulk request may hold no comment lines');
  if (line.trim() === '{') return malformed(`its JSON is spread over several lines: ${FORM}`);
  if (before === undefined) return undefined;
  if (before.trim() === '{') return malformed(`the document before it is spread over several lines: ${FORM}`);
  const misplaced = COMMENT.test(before) ? 'a comment' : before.trim() === '' ? 'blank' : undefined;
  if (misplaced === undefined) return undefined;
  return malformed(`line [${lineNumber - 1}] is ${misplaced}, but a document must come right after its action`);
}
