/** The commands that need no server. Each one's code is loaded only when it runs. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { millis } from '../server/setting-kinds.js';
import type { Fields } from './input/fields.js';

const EXIT_FAILURES = 1;
const EXIT_CANNOT_RUN = 2;

export function exitAsTool({ exitCode }: { exitCode: number }): never {
  process.exit(exitCode === 0 ? 0 : EXIT_CANNOT_RUN);
}

export function addToolCommands(program: Command): void {
  program
    .command('init')
    .description('write a first pipeline, and a test of it, for a sample of a log')
    .argument('<file>', 'a log, JSON or CSV file, gzipped or not; - for standard input')
    .option('--out <folder>', 'where to write them; by default NAME-pipeline')
    .option('--timezone <zone>', 'for times that name none, such as Europe/Paris; by default UTC')
    .addOption(encodingOption())
    .option('--force', 'replace files that exist')
    .action((file, options) => conclude(async () => (await import('./init.js')).init(file, options)))
    .exitOverride(exitAsTool);

  const run = program
    .command('run')
    .description('run a pipeline on files or standard input, and print the documents as NDJSON')
    .argument('<pipeline>', "a JSON or YAML file, or a request copied from Kibana's console")
    .argument('[files...]', 'lines, JSON or CSV, gzipped or not; standard input by default')
    .optionsGroup('Input:')
    .addOption(
      new Option('--format <format>', 'by default told from the name or first line').choices([
        'lines',
        'json',
        'csv',
        'tsv',
      ]),
    )
    .option('--multiline <pattern>', 'join lines into events, each starting where this regex or grok matches')
    .addOption(encodingOption())
    .option('--set <field=value>', 'set a field on each document first; may be repeated', addField)
    .option('--id <pipeline>', 'which of several pipelines in the file; by default the last')
    .optionsGroup('Output:')
    .option('--pretty', 'indent the documents')
    .option('--metadata', 'print _index and _id, with the document under _source')
    .option('--all-failures', 'give every failure a line, not only the first of each cause')
    .option('--index <name>', 'the index or data stream that documents are bound for')
    .addOption(new Option('--to <url>', 'write to this cluster').conflicts(['pretty', 'metadata']))
    .addOption(
      new Option('--action <action>', 'index replaces a document with the same id')
        .choices(['create', 'index'])
        .default('create'),
    )
    .option('--retries <count>', 'how often to try again while the cluster is busy or away', wholeNumber(0), 8)
    .action((pipeline, files, options) =>
      conclude(async () => (await import('./run/run.js')).run(pipeline, files, options)),
    );

  const test = program
    .command('test')
    .description("compare pipelines' results with expected files, also in Elastic integration packages")
    .argument('[paths...]', 'folders to search, or single inputs', ['.'])
    .option('-u, --update', 'write the results as the expected files')
    .option('-w, --watch', 'run again whenever a file changes')
    .option('--junit <file>', 'also write a JUnit report')
    .option('--coverage', 'list every processor that no test reached')
    .addOption(encodingOption())
    .option('--ignore <field>', 'do not compare this field; may be repeated', collect)
    .action((paths, options) => conclude(async () => (await import('./test/test.js')).test(paths, options)));

  const check = program
    .command('check')
    .description('compile pipelines and show where they are wrong')
    .argument('[paths...]', 'pipeline files, or folders to search', ['.'])
    .action((paths, options) => conclude(async () => (await import('./check.js')).check(paths, options)));

  const pull = program
    .command('pull')
    .description("write a cluster's pipelines to files, and tell which of them run here")
    .argument('<url>', 'the cluster, with user:password@ if it needs them')
    .option('--out <folder>', 'where to write them', 'pipelines')
    .option('--only <ids>', 'ids or wildcards, with commas between', '*')
    .option('--force', 'replace files that differ')
    .action((url, options) => conclude(async () => (await import('./pull.js')).pull(url, options)));

  for (const command of [run, pull]) addClusterOptions(command);
  for (const command of [run, test, check, pull]) {
    addWorkspaceOptions(command);
    command.exitOverride(exitAsTool);
  }
}

export function addClusterOptions(command: Command): void {
  command
    .optionsGroup('Cluster:')
    .addOption(new Option('--api-key <key>', 'an encoded Elasticsearch API key').env('HEADRACE_CLUSTER_API_KEY'))
    .option('--ca <file>', "the certificate that signed the cluster's")
    .option('--cert <file>', 'a client certificate')
    .option('--key <file>', 'its private key');
}

function addWorkspaceOptions(command: Command): void {
  command
    .optionsGroup('What pipelines may use:')
    .option(
      '--pipelines <path>',
      'a file or folder of pipelines to call, besides those beside; may be repeated',
      collect,
    )
    .addOption(new Option('--geoip <folder>', 'GeoIP databases').env('HEADRACE_GEOIP'))
    .option('--scripts <folder>', "script files; by default the pipeline's folder")
    .option('--files <folder>', "lookup tables and other files; by default the pipeline's folder")
    .option('--step-timeout <time>', 'for one processor on one document, such as 500ms; by default 1s', stepTimeout)
    .addOption(new Option('--time-limit <time>').argParser(stepTimeout).hideHelp())
    .on('option:time-limit', (time) => command.setOptionValue('stepTimeout', stepTimeout(time)));
}

/** `work` tells whether everything passed. */
export async function conclude(work: () => Promise<boolean>): Promise<void> {
  const { messageOf } = await import('./problem.js');
  const { red } = await import('./terminal.js');
  const giveUp = (thrown: unknown) => {
    console.error(`${red('error:')} ${messageOf(thrown)}`);
    process.exitCode = EXIT_CANNOT_RUN;
  };
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may leave early.
    if (error.code !== 'EPIPE') giveUp(error);
    process.exit();
  });
  try {
    if (!(await work())) process.exitCode = EXIT_FAILURES;
  } catch (thrown) {
    giveUp(thrown);
  }
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function addField(setting: string, earlier: Fields = []): Fields {
  const equals = setting.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('Write it as field=value.');
  return [...earlier, [setting.slice(0, equals), setting.slice(equals + 1)]];
}

/** A bare number counts milliseconds. */
function stepTimeout(time: string): number {
  try {
    return /^0*[1-9]\d{0,8}$/.test(time) ? Number(time) : millis.parse(time);
  } catch (thrown) {
    throw new InvalidArgumentError(`It ${(thrown as Error).message.replace('expected', 'must be')}.`);
  }
}

function encodingOption(): Option {
  return new Option('--encoding <name>', 'of the input, such as windows-1252; UTF-8 and UTF-16 need none').argParser(
    encoding,
  );
}

function encoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new InvalidArgumentError('Try utf-8, utf-16le, windows-1252, iso-8859-2 or shift_jis.');
  }
}

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}
