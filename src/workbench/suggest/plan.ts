import type { JavaMap } from '../../java/values.js';
import type { Format } from '../records/records.js';

/** How to parse one kind of log. */
export interface Plan {
  /** In words, such as "a web server's access log". */
  kind: string;
  processors: JavaMap[];
  /** By default `lines`. */
  format?: Format;
  /** Matches the first line of each event. Filebeat can read it too. */
  multiline?: string;
  /** How the time of an event is read, if it has one. */
  time?: TimeReading;
  /** For a plan whose processors let other text pass without failing. */
  parses?(text: string): boolean;
}

export interface TimeReading {
  /** For the `date` processor. */
  formats: string[];
  /** Matches each of the times. */
  regex: string;
  /** Replacements that make a time readable by the formats. */
  repairs: { pattern: string; replacement: string }[];
  hasYear: boolean;
  hasZone: boolean;
  /** What had to be guessed. */
  doubts: string[];
}

/** The processors that turn `field` into `@timestamp`. */
export function dateProcessors(field: string, { formats, repairs }: TimeReading): JavaMap[] {
  const asText = repairs.length > 0 ? [{ convert: { field, type: 'string' } }] : [];
  return [...asText, ...repairs.map((repair) => ({ gsub: { field, ...repair } })), { date: { field, formats } }];
}

/** Holds the time of an event until it is read. */
export const TIME_FIELD = 'timestamp';

export function timeFieldProcessors(time: TimeReading): JavaMap[] {
  return [...dateProcessors(TIME_FIELD, time), { remove: { field: TIME_FIELD } }];
}

export function multilineIfNeeded(firstLine: string, lines: readonly string[]): string | undefined {
  const regex = new RegExp(firstLine);
  return lines.every((line) => regex.test(line)) ? undefined : firstLine;
}

export function escaped(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&').replaceAll('\t', '\\t');
}
