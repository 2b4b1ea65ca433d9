/** Runs one input file and holds the results against its expected file. */
import { existsSync, writeFileSync } from 'node:fs';
import type { Pipeline } from '../../engine/pipeline.js';
import type { SimulationInput } from '../../engine/simulate.js';
import { JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { getKey, removeKey } from '../../java/maps.js';
import { deepCopy } from '../../java/objects.js';
import { isMap, type Value } from '../../java/values.js';
import { expectedText, sourcesEntry } from '../../workbench/expected-file.js';
import { type Difference, differences } from '../../workbench/explain/differences.js';
import { type InputRecord, parseRecord } from '../../workbench/records/records.js';
import { describeFailedSteps, describeFailure } from '../describe-failure.js';
import { readValueFile } from '../files.js';
import { inputWithFields, slotOf } from '../input/fields.js';
import { LinesLeftWatch } from '../lines-left.js';
import { messageOf, Problem } from '../problem.js';
import { type Finished, processRecords } from '../run/process-records.js';
import { counted, dim, green, indent, printable, red, shorten, shownPath } from '../terminal.js';
import type { Workspace } from '../workspace.js';
import { readConfig, type TestConfig } from './config.js';
import type { Layout } from './suite.js';

export interface TestContext {
  layout: Layout;
  workspace: Workspace;
  pipeline: Pipeline;
  index: string | undefined;
  update: boolean;
  encoding: string | undefined;
  /** Fields that are not compared. */
  ignored: string[];
}

export interface Verdict {
  status: 'passed' | 'failed' | 'skipped' | 'updated';
  summary: string;
  details?: string;
  documents?: number;
  matching?: number;
  remarks?: Remarks;
}

/** What a test that passes would otherwise hide. */
export interface Remarks {
  warnings: string[];
  /** For each document whose failure an `on_failure` took over, its line and why. */
  handled: string[];
  /** The same for each document that failed for good. */
  rejected: string[];
}

const SHOWN_DOCUMENTS = 3;
const SHOWN_DIFFERENCES = 20;

/** Throws a Problem for a file that cannot be used. */
export async function runTest(input: string, context: TestContext): Promise<Verdict> {
  const { layout, workspace, pipeline } = context;
  const config = readConfig(layout.configFiles(input), layout.isStrict);
  if (config.skip !== undefined) return { status: 'skipped', summary: printable(config.skip) };
  const warnings: string[] = [];
  const records = await layout.records(input, {
    multiline: config.multiline,
    encoding: config.encoding ?? context.encoding,
    processors: workspace.usedProcessors(),
    warn: (message) => warnings.push(message),
  });
  records.forEach(requireReadable);
  const inputOf = (record: InputRecord) => inputWithFields(record, config.fields, config.index ?? context.index);
  const { results, handled } = processRecords(workspace.engine, pipeline, records, inputOf);
  const actual = results.map((result) => entryOf(result, layout));
  const leftBehind = new LinesLeftWatch(workspace, pipeline, inputOf).warningAbout(records);
  if (leftBehind !== undefined) warnings.push(leftBehind);
  const failuresOf = (outcomes: unknown[]) =>
    records.flatMap((record, index) => {
      const failure = outcomes[index];
      return failure instanceof JavaException ? `line ${record.line}: ${describeFailure(workspace, failure)}` : [];
    });
  const remarks = { warnings, handled: failuresOf(handled), rejected: failuresOf(results) };
  return { ...judge(input, records, actual, inputOf, config, context), remarks };
}

function judge(
  input: string,
  records: InputRecord[],
  actual: Value[],
  inputOf: (record: InputRecord) => SimulationInput,
  config: TestConfig,
  context: TestContext,
): Verdict {
  const { layout, workspace, pipeline } = context;
  const expectedFile = layout.expectedFile(input);
  const expected = existsSync(expectedFile) ? readExpected(expectedFile, context) : undefined;
  const mismatches = records
    .map((record, index) => ({ record, found: compare(expected?.[index], actual[index], config, context) }))
    .filter(({ found }) => found.length > 0);
  const counts = { documents: records.length, matching: records.length - mismatches.length };
  const size = counted(records.length, 'document');
  if (expected?.length === records.length && mismatches.length === 0)
    return { status: 'passed', summary: size, ...counts };
  if (context.update) {
    writeExpected(expectedFile, actual, layout);
    return { status: 'updated', summary: `${size} written to ${shownPath(expectedFile)}` };
  }
  if (expected === undefined) throw new Problem(`${shownPath(expectedFile)} is missing; --update writes it`);

  const explained = mismatches.slice(0, SHOWN_DOCUMENTS).map(({ record, found }) => {
    const lines = [...describeDifferences(found), ...describeFailedSteps(workspace, pipeline, () => inputOf(record))];
    return `${shownPath(input)}:${record.line}\n${indent(lines.join('\n'))}`;
  });
  const rest = mismatches.slice(SHOWN_DOCUMENTS).map(({ record }) => record.line);
  if (rest.length > 0) explained.push(dim(`Also on line ${shorten(rest.join(', '), 80)}`));
  const summary =
    expected.length === records.length
      ? `${mismatches.length} of ${size} differ`
      : `${size} in the input, but ${expected.length} in ${shownPath(expectedFile)}`;
  const legend = `(${red('- expected')}, ${green('+ actual')})`;
  return { status: 'failed', summary: `${summary} ${legend}`, details: explained.join('\n\n'), ...counts };
}

/** An input that cannot be read is a fault of the test, and must not be recorded as its result. */
function requireReadable(record: InputRecord): void {
  try {
    parseRecord(record);
  } catch (thrown) {
    throw new Problem(`${shownPath(record.path)}:${record.line}: ${messageOf(thrown)}`);
  }
}

function entryOf(result: Finished[] | JavaException, layout: Layout): Value {
  if (result instanceof JavaException) return layout.failureEntry(result);
  return sourcesEntry(result.map(({ json }) => parseJson(json)));
}

function readExpected(path: string, { layout: { expectedKey, isStrict }, update }: TestContext): Value[] | undefined {
  try {
    const content = readValueFile(path, { allowDuplicateKeys: !isStrict });
    const entries = expectedKey === undefined ? content : isMap(content) && (content[expectedKey] ?? []);
    if (Array.isArray(entries)) return entries;
    throw new Problem(`${shownPath(path)} must hold a list with an entry for each document`);
  } catch (thrown) {
    if (update && thrown instanceof Problem) return undefined;
    throw thrown;
  }
}

function writeExpected(path: string, entries: Value[], { expectedKey, indentation }: Layout): void {
  const content = expectedKey === undefined ? entries : { [expectedKey]: entries };
  writeFileSync(path, expectedText(content, indentation));
}

function compare(expected: Value | undefined, actual: Value, config: TestConfig, context: TestContext): Difference[] {
  const sourcesIn = (entry: Value | undefined) => [entry].flat().filter(isMap);
  const uncompared = [...config.dynamicFields.map(([path]) => path), ...context.ignored];
  const comparable = (entry: Value) => {
    const copy = deepCopy(entry);
    for (const source of sourcesIn(copy)) for (const path of uncompared) removeKey(...slotOf(source, path));
    return copy;
  };
  const unmatched = sourcesIn(actual).flatMap((source) =>
    config.dynamicFields.flatMap(([path, pattern]) => {
      const after = getKey(...slotOf(source, path));
      return typeof after === 'string' && !pattern.test(after) ? { path, before: `a match of ${pattern}`, after } : [];
    }),
  );
  return [...differences(expected && comparable(expected), comparable(actual), context.layout.same), ...unmatched];
}

function describeDifferences(found: Difference[]): string[] {
  const lines = found.slice(0, SHOWN_DIFFERENCES).flatMap(({ path, before, after }) => {
    const [was, is] = [before, after].map((value) => (value === undefined ? '' : writeJson(value)));
    // Long values are shown from shortly before the place where they part.
    let shared = 0;
    while (shared < was.length && was[shared] === is[shared]) shared++;
    const line = (sign: string, text: string) => {
      const shown = shorten(shared > 100 ? `…${text.slice(shared - 40)}` : text, 200);
      return printable(`${sign} ${path === '' ? '' : `${path}: `}${shown}`);
    };
    return [...(was === '' ? [] : [red(line('-', was))]), ...(is === '' ? [] : [green(line('+', is))])];
  });
  const more = found.length - SHOWN_DIFFERENCES;
  return more > 0 ? [...lines, dim(`and ${counted(more, 'more field')}`)] : lines;
}
