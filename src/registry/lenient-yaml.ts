/**
 * YAML wants the later lines of a quoted string or a bracketed list to be indented. The parsers of Elasticsearch and
 * Beats do not, and real pipelines rely on that. Such indentation means nothing, so it is added before parsing again.
 */
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';

export interface ParsedYaml {
  document: Yaml.Document;
  /** From an offset in what was parsed to one in the text as written. */
  writtenOffset(offset: number): number;
}

const OPTIONS = { intAsBigInt: true, prettyErrors: false, strict: false, stringKeys: true };
const PADDING = ' '.repeat(120);
const MAX_PADDED_LINES = 300;

/** On first use, since most starts meet no YAML. */
export function loadYaml(): typeof Yaml {
  return createRequire(import.meta.url)('yaml');
}

export function parseYaml(written: string, uniqueKeys = true): ParsedYaml {
  const parse = (text: string) => loadYaml().parseDocument(text, { ...OPTIONS, uniqueKeys });
  const asWritten = parse(written);
  const padded: number[] = [];
  let [text, document] = [written, asWritten];
  while (document.errors.length > 0 && padded.length < MAX_PADDED_LINES) {
    const start = underIndentedLine(text, document.errors[0]);
    if (start === undefined || start <= (padded.at(-1) ?? 0)) break;
    padded.push(start);
    text = text.slice(0, start) + PADDING + text.slice(start);
    document = parse(text);
  }
  // A quote that was never closed is best reported as that.
  if (document.errors.length > 0) return { document: asWritten, writtenOffset: (offset) => offset };
  return {
    document,
    writtenOffset: (offset) => offset - PADDING.length * padded.filter((start) => start < offset).length,
  };
}

function underIndentedLine(text: string, { code, message, pos: [offset] }: Yaml.YAMLError): number | undefined {
  if (code === 'BAD_INDENT' && message.startsWith('Flow')) return text.lastIndexOf('\n', offset - 1) + 1;
  if (code !== 'MISSING_CHAR' || !message.endsWith('quote')) return undefined;
  const gap = /^[^\n]*\n(?:[ \t]*\n)*(?=.)/.exec(text.slice(offset));
  return gap === null ? undefined : offset + gap[0].length;
}
