/** `headrace init`. */
import { createReadStream, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { JavaException } from '../java/exception.js';
import { writeJson } from '../java/json-write.js';
import { caught } from '../java/time/errors.js';
import { loadYaml } from '../registry/lenient-yaml.js';
import { NOT_TEXT } from '../workbench/records/assemblers.js';
import { linePattern } from '../workbench/records/line-pattern.js';
import { cutRecords, parseRecord } from '../workbench/records/records.js';
import { type Suggestion, suggestPipeline } from '../workbench/suggest/suggest.js';
import { readValueFile } from './files.js';
import { readLines } from './input/lines.js';
import { messageOf, Problem } from './problem.js';
import { bold, counted, dim, indent, numeral, percentage, printable, shorten, shownPath, yellow } from './terminal.js';
import { plainLayout } from './test/plain-layout.js';
import { runSuite } from './test/run-suite.js';
import type { Suite } from './test/suite.js';

export interface InitOptions {
  out?: string;
  encoding?: string;
  timezone?: string;
  force?: boolean;
}

const SAMPLE_LINES = 10_000;
const SAMPLE_CHARACTERS = 8 * 2 ** 20;
const TESTED_EVENTS = 50;
const SHOWN_UNPARSED = 3;
const INPUT_NAMES = { lines: 'sample.log', csv: 'sample.input.csv', json: 'sample.ndjson' };

/** Tells whether the pipeline parses any of the sample. */
export async function init(path: string, options: InitOptions): Promise<boolean> {
  const name = path === '-' ? 'stdin' : path;
  const { lines, isWhole } = await readSample(path, options.encoding).catch((thrown) => {
    throw thrown.path === undefined ? new Problem(`${shownPath(name)}: ${messageOf(thrown)}`) : thrown;
  });
  const suggestion = suggestPipeline(lines.join('\n'), { name, timezone: options.timezone });
  const folder = options.out ?? `${basename(name).replace(/\..*/, '')}-pipeline`;
  const input = INPUT_NAMES[suggestion.format];
  const files = new Map([
    ['pipeline.yml', suggestion.yaml],
    ['config.yml', configOf(suggestion)],
    [input, testedPart(lines, suggestion)],
  ]);
  const names = [...files.keys(), 'sample.expected.json'];
  const present = names.find((each) => existsSync(join(folder, each)));
  if (present !== undefined && !options.force) {
    throw new Problem(`${shownPath(join(folder, present))} exists; choose another folder with --out, or pass --force`);
  }
  mkdirSync(folder, { recursive: true });
  for (const [each, content] of files) writeFileSync(join(folder, each), content);
  await recordResults(folder, input);

  const [first] = [readValueFile(join(folder, 'sample.expected.json'))].flat();
  const paragraphs = [
    describeSample(suggestion, lines, isWhole ? shownPath(name) : `The start of ${shownPath(name)}`),
    `The first event becomes\n${indent(
      writeJson(first ?? null, 2)
        .split('\n')
        .map((line) => printable(shorten(line, 120)))
        .join('\n'),
    )}`,
    suggestion.notes.map((note) => `${yellow('note:')} ${printable(note)}`).join('\n'),
    `Wrote ${names.join(', ')} to ${bold(shownPath(folder))}. Next:\n${indent(nextSteps(path, folder, suggestion, options))}`,
  ];
  console.log(paragraphs.filter(Boolean).join('\n\n'));
  return suggestion.parsed > 0;
}

async function readSample(path: string, encoding: string | undefined): Promise<{ lines: string[]; isWhole: boolean }> {
  const lines: string[] = [];
  let characters = 0;
  for await (const batch of readLines(path === '-' ? process.stdin : createReadStream(path), encoding)) {
    for (const line of batch) {
      if (lines.length === SAMPLE_LINES || characters > SAMPLE_CHARACTERS) return { lines, isWhole: false };
      if (line === undefined) throw new Problem(`line ${lines.length + 1}: ${NOT_TEXT}`);
      lines.push(line);
      characters += line.length;
    }
  }
  return { lines, isWhole: true };
}

function configOf({ multiline, assumesYear }: Suggestion): string {
  const config = {
    multiline: multiline && { first_line_pattern: multiline },
    // Or the test would fail on New Year's Day.
    dynamic_fields: assumesYear ? { '@timestamp': '^\\d{4}-' } : undefined,
  };
  const settings =
    multiline || assumesYear
      ? loadYaml().stringify(config, {
          lineWidth: 0,
          defaultStringType: 'QUOTE_SINGLE',
          defaultKeyType: 'PLAIN',
          singleQuote: true,
        })
      : '';
  return `# Settings for \`headrace test\`.\n${settings}`;
}

/** The first events, and the first one of several lines if that comes later. */
function testedPart(lines: string[], { format, multiline }: Suggestion): string {
  const records = cutRecords(lines.join('\n'), { format, multiline: multiline ? linePattern(multiline) : undefined });
  const tested = records.slice(0, TESTED_EVENTS);
  if (format === 'json') {
    const inputs = tested.map((record) => caught(() => parseRecord(record)));
    return inputs.flatMap((input) => (input instanceof JavaException ? [] : `${writeJson(input.source)}\n`)).join('');
  }
  if (format === 'csv') return `${lines.slice(0, (records[TESTED_EVENTS]?.line ?? Infinity) - 1).join('\n')}\n`;
  const spanning = records.find(({ text }) => text?.includes('\n'));
  return [...new Set([...tested, spanning ?? tested[0]])].map(({ text }) => `${text}\n`).join('');
}

async function recordResults(folder: string, input: string): Promise<void> {
  const suite = { ...(plainLayout.suiteIn(folder) as Suite), inputs: [join(folder, input)] };
  const [{ status, details }] = (await runSuite(suite, { update: true })).tests;
  if (status === 'failed') throw new Problem(`the pipeline is written, but not its test: ${details}`);
}

function describeSample(
  { kind, events, parsed, unparsedLines, multiline }: Suggestion,
  lines: string[],
  subject: string,
): string {
  const size =
    counted(events, 'event') + (multiline && events < lines.length ? ` on ${counted(lines.length, 'line')}` : '');
  const unparsed = unparsedLines
    .slice(0, SHOWN_UNPARSED)
    .map((line) => `  not parsed, ${dim(`line ${line}:`)} ${printable(shorten(lines[line - 1], 100))}`);
  const share = `The pipeline parses ${numeral(parsed)} of its ${size} (${bold(percentage(parsed, events))}).`;
  return [`${subject} looks like ${kind}.`, share, ...unparsed].join('\n');
}

function nextSteps(path: string, folder: string, { format, multiline }: Suggestion, { encoding }: InitOptions): string {
  const run = [
    ...['headrace', 'run', join(folder, 'pipeline.yml'), path],
    ...(multiline === undefined ? [] : ['--multiline', multiline]),
    ...(format === 'csv' && !/\.[ct]sv$/i.test(path) ? ['--format', format] : []),
    ...(encoding === undefined ? [] : ['--encoding', encoding]),
  ];
  const quoted = (word: string) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
  return [run, ['headrace', 'test', folder]].map((words) => printable(words.map(quoted).join(' '))).join('\n');
}
