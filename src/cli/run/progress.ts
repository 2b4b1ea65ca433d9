/** What `run` tells on standard error: failures as they come, a progress bar on a terminal, and the totals. */
import type { InputRecord } from '../../workbench/records/records.js';
import { bold, counted, dim, green, numeral, red, shownPath } from '../terminal.js';

const BAR_WIDTH = 24;
const REDRAW_MILLIS = 100;
const CLEAR_LINE = '\r\x1b[K';

export class Progress {
  bytesRead = 0;
  read = 0;
  written = 0;
  dropped = 0;
  failed = 0;
  private readonly startedAt = performance.now();
  private drawnAt = this.startedAt;

  constructor(
    /** Unknown for standard input. */
    private readonly totalBytes: number | undefined,
    private readonly showsBar: boolean,
  ) {}

  fail(record: InputRecord, explanation: string): void {
    this.failed++;
    this.say(`${bold(`${shownPath(record.path)}:${record.line}`)}: ${explanation}`);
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
