import { isAscii } from 'node:buffer';
import { illegalArgument, parseException } from '../../java/exception.js';
import { decodeUtf8, validationFailed } from '../../rest/request-text.js';
import type { BulkInput } from '../../threads/messages.js';
import type { RequestBudget } from '../../threads/request-budget.js';
import { Action } from './action.js';
import { faultOfBody, faultOfLine } from './malformed-bulk.js';

/** An action and where it lies in the body. Each end is past the line break. */
export interface BulkItem {
  action: Action;
  start: number;
  /** Equal to `end` for a `delete`, which has no second line. */
  sourceStart: number;
  end: number;
}

const LINE_FEED = 0x0a;
/** Lines that hold an id never come twice, so remembering stops here. */
const REMEMBERED_ACTIONS = 64;

/** Finds the lines of a bulk body, and parses only its action lines. */
export class BulkReader {
  readonly items: BulkItem[] = [];
  /** Set when the last action is unfinished. Elasticsearch leaves such a one out, and so do we. */
  warning: string | undefined;
  private readonly isAscii: boolean;

  /** Throws what fails the whole request. */
  constructor(
    readonly body: Buffer,
    input: BulkInput,
    private readonly budget?: RequestBudget,
  ) {
    if (body.length === 0) throw parseException('request body is required');
    if (body[body.length - 1] !== LINE_FEED) {
      throw faultOfBody(body) ?? illegalArgument('The bulk request must be terminated by a newline [\\n]');
    }
    this.isAscii = isAscii(body);
    try {
      this.readItems(input);
    } catch (thrown) {
      throw faultOfBody(body) ?? thrown;
    }
    if (this.items.length === 0)
      throw this.warning ? illegalArgument(this.warning) : validationFailed('no requests added');
  }

  sourceOf({ sourceStart, end }: BulkItem): string {
    return this.text(sourceStart, end - 1);
  }

  private readItems(input: BulkInput): void {
    const { body } = this;
    const actions = new Map<string, Action>();
    let start = body[0] === 0xef && body[1] === 0xbb && body[2] === 0xbf ? 3 : 0;
    for (let lineNumber = 1; start < body.length; lineNumber++) {
      const sourceStart = body.indexOf(LINE_FEED, start) + 1;
      const line = this.text(start, sourceStart - 1);
      let end = sourceStart;
      if (line.trim() !== '') {
        let action = actions.get(line);
        if (action === undefined) {
          action = this.parseAction(line, lineNumber, start, input);
          if (actions.size < REMEMBERED_ACTIONS) actions.set(line, action);
        }
        if (action.operation !== 'delete') {
          end = body.indexOf(LINE_FEED, sourceStart) + 1;
          if (end === 0) {
            this.warning = `Action/metadata line [${lineNumber}] has no document after it`;
            return;
          }
          lineNumber++;
        }
        this.budget?.countActions(1);
        this.items.push({ action, start, sourceStart, end });
      }
      start = end;
    }
  }

  private parseAction(line: string, lineNumber: number, start: number, input: BulkInput): Action {
    try {
      return Action.parse(line, lineNumber, input);
    } catch (thrown) {
      const last = this.items.at(-1);
      const followsDocument = last?.end === start && last.sourceStart < start;
      const before = followsDocument ? this.body.toString('utf8', last.sourceStart, start) : undefined;
      throw faultOfLine(line, lineNumber, before) ?? thrown;
    }
  }

  /** Line by line, so that one wide character does not make every document a two-byte string. */
  private text(start: number, end: number): string {
    return this.isAscii ? this.body.toString('latin1', start, end) : decodeUtf8(this.body, start, end);
  }
}
