/** What `run` tells on standard error: failures as they come, a progress bar on a terminal, and the totals. */
import type { InputRecord } from '../../workbench/records/records.js';
import { bold, counted, dim, green, numeral, red, shownPath, yellow } from '../terminal.js';
import { Causes, type Failure } from './causes.js';

const BAR_WIDTH = 24;
const REDRAW_MILLIS = 100;
const CLEAR_LINE = '\r\x1b[K';

export class Progress {
  bytesRead = 0;
  read = 0;
  written = 0;
  dropped = 0;
  failed = 0;
  handled = 0;
  private readonly causes = new Causes();
  private readonly startedAt = performance.now();
  private drawnAt = this.startedAt;

  constructor(
    /** Unknown for standard input. */
    private readonly totalBytes: number | undefined,
    private readonly showsBar: boolean,
    /** Which failures get a line of their own: the first of each cause, also all that lose a document, or all. */
    private readonly listed: 'first' | 'lost' | 'all',
  ) {}

  fail(record: InputRecord, description: string, explain?: () => string): void {
    this.failed++;
    this.report({ record, description, explain });
  }

  /** For a failure that an `on_failure` took over. */
  handle(record: InputRecord, description: string, explain: () => string): void {
    this.handled++;
    this.report({ record, description, explain, isHandled: true });
  }

  /** The first failure of each cause is explained as it comes. */
  private report(failure: Failure): void {
    const { record, description, explain, isHandled } = failure;
    const isFirst = this.causes.add(failure);
    if (!isFirst && this.listed !== 'all' && (isHandled || this.listed === 'first')) return;
    const mark = isHandled ? yellow('handled by on_failure: ') : '';
    this.say(`${bold(`${shownPath(record.path)}:${record.line}`)}: ${mark}${(isFirst && explain?.()) || description}`);
  }

  say(message: string): void {
    process.stderr.write(`${this.showsBar ? CLEAR_LINE : ''}${message}\n`);
  }

  draw(): void {
    if (!this.showsBar || performance.now() - this.drawnAt < REDRAW_MILLIS) return;
    this.drawnAt = performance.now();
    const rate = Math.round(this.read / this.seconds());
    const failures = this.failed === 0 ? '' : red(`  ${numeral(this.failed)} failed`);
    process.stderr.write(`${CLEAR_LINE}${this.bar()}${numeral(this.written)} written  ${numeral(rate)}/s${failures}`);
  }

  summarise(): void {
    const parts = [`${counted(this.read, 'document')} read`, `${numeral(this.written)} written`];
    if (this.dropped > 0) parts.push(`${numeral(this.dropped)} dropped`);
    if (this.failed > 0) parts.push(red(`${numeral(this.failed)} failed`));
    if (this.handled > 0) parts.push(yellow(`${counted(this.handled, 'failure')} handled by on_failure`));
    for (const line of this.causes.describe()) this.say(line);
    this.say(`${parts.join(', ')} ${dim(`in ${this.seconds().toFixed(1)} s`)}`);
  }

  private seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private bar(): string {
    if (!this.totalBytes) return '';
    const share = Math.min(1, this.bytesRead / this.totalBytes);
    const filled = Math.round(share * BAR_WIDTH);
    const percent = String(Math.floor(share * 100)).padStart(3);
    return `${green('█'.repeat(filled))}${dim('░'.repeat(BAR_WIDTH - filled))} ${percent}%  `;
  }
}
