/** `headrace run`. */
import { createReadStream, statSync } from 'node:fs';
import { addAbortSignal } from 'node:stream';
import { JavaException } from '../../java/exception.js';
import { type LinePattern, linePattern } from '../../workbench/records/line-pattern.js';
import type { Format, InputRecord } from '../../workbench/records/records.js';
import type { ClusterOptions } from '../cluster-client.js';
import { describeFailure, describeFailureFully } from '../describe-failure.js';
import { type Fields, inputWithFields } from '../input/fields.js';
import { type InputOptions, readRecords } from '../input/read-records.js';
import { LinesLeftWatch } from '../lines-left.js';
import { choosePipeline, readPipelines } from '../pipeline-files.js';
import { messageOf, Problem } from '../problem.js';
import { dim, shownPath, warning } from '../terminal.js';
import { warningsAbout } from '../warnings.js';
import { Workspace, type WorkspaceOptions } from '../workspace.js';
import type { BulkOptions } from './bulk-sink.js';
import { type Finished, processRecords } from './process-records.js';
import { Progress } from './progress.js';
import { type PrintOptions, type Sink, standardOutput } from './sink.js';

export interface RunOptions extends WorkspaceOptions, PrintOptions, BulkOptions, ClusterOptions {
  format?: Format | 'tsv';
  multiline?: string;
  encoding?: string;
  id?: string;
  set?: Fields;
  allFailures?: boolean;
  to?: string;
  index?: string;
}

const STANDARD_INPUT = '-';
const STACK_TRACE_LINE = /^\s+(?:at |File ")|^Caused by: |^Traceback /;

export async function run(pipelinePath: string, files: string[], options: RunOptions): Promise<boolean> {
  const pipelines = readPipelines(pipelinePath);
  const entry = choosePipeline(pipelines, options.id);
  const workspace = new Workspace(pipelines, options);
  const pipeline = workspace.compileWithCalled(entry);

  const paths = files.length > 0 ? files : [STANDARD_INPUT];
  const printsToTerminal = options.to === undefined && process.stdout.isTTY;
  // What a cluster did not get must be findable afterwards.
  const listed = options.allFailures ? 'all' : options.to === undefined ? 'first' : 'lost';
  const progress = new Progress(totalSize(paths), process.stderr.isTTY && options.to !== undefined, listed);
  const warn = (message: string) => progress.say(warning(message));
  for (const [file, used] of workspace.used()) warningsAbout(file, used).forEach(warn);
  const reading: InputOptions = {
    format: options.format === 'tsv' ? 'csv' : options.format,
    multiline: options.multiline === undefined ? undefined : multilinePattern(options.multiline),
    encoding: options.encoding,
    processors: workspace.usedProcessors(),
    warn,
  };
  const sink = await openSink(options, progress);
  const inputOf = (record: InputRecord) => inputWithFields(record, options.set ?? [], options.index);

  let mayLackMultiline = options.multiline === undefined;
  const linesLeft = new LinesLeftWatch(workspace, pipeline, inputOf);
  const described = (record: InputRecord, failure: JavaException) =>
    [
      record,
      describeFailure(workspace, failure),
      () => describeFailureFully(workspace, pipeline, failure, () => inputOf(record)),
    ] as const;

  const processBatch = (records: InputRecord[]): Finished[] => {
    progress.read += records.length;
    const leftBehind = linesLeft.warningAbout(records);
    if (leftBehind !== undefined) warn(leftBehind);
    const { results, handled } = processRecords(workspace.engine, pipeline, records, inputOf);
    const failed = records.filter((_record, index) => results[index] instanceof JavaException || handled[index]);
    if (mayLackMultiline && failed.some(({ text = '' }) => STACK_TRACE_LINE.test(text))) {
      mayLackMultiline = false;
      warn('some lines that fail look like a stack trace; --multiline PATTERN joins them to their event');
    }
    return results.flatMap((result, index) => {
      if (result instanceof JavaException) {
        progress.fail(...described(records[index], result));
        return [];
      }
      const failure = handled[index];
      if (failure !== undefined) progress.handle(...described(records[index], failure));
      if (result.length === 0) progress.dropped++;
      return result;
    });
  };

  const interruption = new AbortController();
  // What is already on its way to the cluster is seen through. A second signal ends the process at once.
  if (options.to !== undefined)
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());
  let last: InputRecord | undefined;
  try {
    for (const path of paths) {
      const name = path === STANDARD_INPUT ? 'stdin' : path;
      for await (const records of readRecords(name, bytesOf(path, progress, interruption.signal), reading)) {
        last = records.at(-1) ?? last;
        await sink.write(processBatch(records));
      }
    }
  } catch (thrown) {
    if (!interruption.signal.aborted) throw thrown;
    throw new Problem(last ? `interrupted after the record at ${shownPath(last.path)}:${last.line}` : 'interrupted');
  } finally {
    await sink.close().finally(() => {
      const isNoteworthy = progress.failed + progress.handled + progress.dropped > 0 || progress.read === 0;
      if (options.to !== undefined || isNoteworthy || (process.stderr.isTTY && !printsToTerminal)) progress.summarise();
    });
  }
  return progress.failed === 0;
}

function multilinePattern(source: string): LinePattern {
  try {
    return linePattern(source);
  } catch (thrown) {
    throw new Problem(`--multiline: ${messageOf(thrown)}`);
  }
}

/** Also finds a missing file before anything is written. */
function totalSize(paths: string[]): number | undefined {
  let total = 0;
  for (const path of paths.filter((each) => each !== STANDARD_INPUT)) {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new Problem(`${shownPath(path)} is a folder; name the files in it`);
    total += stats.size;
  }
  return paths.includes(STANDARD_INPUT) ? undefined : total;
}

async function* bytesOf(path: string, progress: Progress, signal: AbortSignal): AsyncGenerator<Buffer> {
  if (path === STANDARD_INPUT && process.stdin.isTTY) progress.say(dim('Type or paste lines; Ctrl-D ends.'));
  for await (const chunk of addAbortSignal(signal, path === STANDARD_INPUT ? process.stdin : createReadStream(path))) {
    progress.bytesRead += chunk.length;
    yield chunk;
  }
}

async function openSink(options: RunOptions, progress: Progress): Promise<Sink> {
  if (options.to === undefined) return standardOutput(options, progress);
  if (options.index === undefined) throw new Problem('--to needs --index NAME, the index or data stream to write to');
  const [{ BulkSink }, { ClusterClient }] = await Promise.all([
    import('./bulk-sink.js'),
    import('../cluster-client.js'),
  ]);
  return new BulkSink(new ClusterClient(options.to, options), options, progress);
}
