/** Groups the failures of a run by their cause, so that a thousand of one kind read as one. */
import type { InputRecord } from '../../workbench/records/records.js';
import { dim, numeral, shownPath, yellow } from '../terminal.js';

export interface Failure {
  record: InputRecord;
  /** On one line. */
  description: string;
  /** The same at more length, which takes time to make. */
  explain?(): string;
  /** Whether an `on_failure` took it over, so that the document went on. */
  isHandled?: boolean;
}

interface Cause {
  example: Failure;
  count: number;
  places: string[];
}

/** Further causes are counted together, which bounds the memory and the output. */
const MAX_CAUSES = 20;
const SHOWN_PLACES = 5;
/** The data in a reason: what stands in brackets or quotes, and numbers. */
const PARTICULARS = /\[[^\]]*\]|'[^']*'|"[^"]*"|\d+/g;

export class Causes {
  private readonly causes = new Map<string, Cause>();
  private others = 0;

  /** Tells whether this is the first failure of its cause. */
  add(failure: Failure): boolean {
    const key = keyOf(failure);
    if (!this.causes.has(key) && this.causes.size === MAX_CAUSES) {
      this.others++;
      return false;
    }
    const cause = this.causes.get(key) ?? { example: failure, count: 0, places: [] };
    this.causes.set(key, cause);
    if (cause.places.length < SHOWN_PLACES)
      cause.places.push(`${shownPath(failure.record.path)}:${failure.record.line}`);
    return ++cause.count === 1;
  }

  /** The commonest first. Nothing, while each failure has been shown by itself. */
  describe(): string[] {
    const causes = [...this.causes.values()].sort((one, other) => other.count - one.count);
    if (this.others === 0 && causes.every(({ count }) => count === 1)) return [];
    const lines = causes.flatMap(({ example, count, places }) => [
      `${numeral(count).padStart(8)} × ${example.isHandled ? yellow('handled: ') : ''}${example.description}`,
      dim(`${' '.repeat(11)}at ${places.join(', ')}${count > places.length ? ', …' : ''}`),
    ]);
    const others = this.others > 0 ? [`${numeral(this.others).padStart(8)} × other causes`] : [];
    return ['', `Failures by cause ${dim('(--all-failures lists each one)')}:`, ...lines, ...others, ''];
  }
}

/** The processor and its place, or the status, are kept whole. */
function keyOf({ description, isHandled }: Failure): string {
  const blamed = /^.*? failed at .*?: |^the cluster answered \d+/.exec(description)?.[0] ?? '';
  // What follows a colon is the document's text, or more detail. A script's error only starts there.
  const [reason] = description
    .slice(blamed.length)
    .replace(PARTICULARS, '')
    .split(/(?<!runtime error): /);
  return `${isHandled} ${blamed}${reason}`;
}
