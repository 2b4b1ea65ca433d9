/** `headrace check`. */
import { basename, sep } from 'node:path';
import { isTestFile, speaksOfProcessors } from '../registry/pipeline-names.js';
import { filesIn, foldersUnder, isFolder, readSourceFile } from './files.js';
import { isPipelineFile, type PipelineFile, placeOf, readPipelines } from './pipeline-files.js';
import { messageOf, Problem } from './problem.js';
import { counted, dim, green, printable, red, shownPath, warning, yellow } from './terminal.js';
import { warningsAbout } from './warnings.js';
import { fixedCalls, processorsOf, Workspace, type WorkspaceOptions } from './workspace.js';

const SHOWN_PASSED_OVER = 5;

export function check(paths: string[], options: WorkspaceOptions): boolean {
  const found = paths.flatMap((path) => (isFolder(path) ? filesUnder(path) : { path, isPipeline: true }));
  const files = found.filter(({ isPipeline }) => isPipeline).map(({ path }) => path);
  if (files.length === 0) throw new Problem(`found no pipeline file in ${paths.map(shownPath).join(', ')}`);
  let [passed, failed, warned] = [0, 0, 0];
  const attempt = (work: () => void) => {
    try {
      work();
    } catch (thrown) {
      console.log(`${red('✗')} ${messageOf(thrown)}\n`);
      failed++;
    }
  };
  for (const path of files) {
    attempt(() => {
      const pipelines = readPipelines(path);
      for (const file of pipelines) {
        attempt(() => {
          const { heading, warnings } = checkOne(file, pipelines, options);
          console.log([heading, ...warnings.map(warning)].join('\n  '));
          passed++;
          warned += warnings.length;
        });
      }
    });
  }
  const passedOver = found.filter(({ isPipeline }) => !isPipeline).map(({ path }) => shownPath(path));
  if (passedOver.length > 0) {
    const names =
      passedOver.slice(0, SHOWN_PASSED_OVER).join(', ') + (passedOver.length > SHOWN_PASSED_OVER ? ', …' : '');
    console.log(dim(`Passed over ${counted(passedOver.length, 'file')} that did not look like a pipeline: ${names}`));
  }
  const totals = [
    `${counted(passed + failed, 'pipeline')} checked`,
    failed === 0 ? 'no errors' : red(`${failed} with errors`),
    ...(warned > 0 ? [yellow(counted(warned, 'warning'))] : []),
  ];
  console.log(totals.join(', '));
  return failed === 0;
}

function checkOne(file: PipelineFile, pipelines: PipelineFile[], options: WorkspaceOptions) {
  const warnings: string[] = [];
  const workspace = new Workspace(pipelines, options, (message) => warnings.push(message));
  const pipeline = workspace.compile(file);
  const missing = fixedCalls(pipeline)
    .filter(({ id, processor }) => !processor.options.ignore_missing_pipeline && workspace.find(id) === undefined)
    .map(
      ({ id, processor }) => `${placeOf(file, processor.location)}: no file here holds the pipeline [${printable(id)}]`,
    );
  warnings.push(...missing, ...warningsAbout(file, pipeline));
  const size = counted(processorsOf(pipeline).length, 'processor');
  return { heading: `${green('✓')} ${shownPath(file.path)} ${dim(`${printable(file.id)}, ${size}`)}`, warnings };
}

/** A folder also holds manifests and data, so only files that speak of processors count. Tests' files are left out. */
function filesUnder(root: string): { path: string; isPipeline: boolean }[] {
  const mayBePipeline = (path: string) => {
    try {
      const { text } = readSourceFile(path);
      return basename(path) !== 'manifest.yml' && speaksOfProcessors(text);
    } catch {
      return true;
    }
  };
  return foldersUnder(root)
    .filter((folder) => !folder.slice(root.length).split(sep).includes('_dev'))
    .flatMap(filesIn)
    .filter((path) => !isTestFile(path) || isPipelineFile(path))
    .map((path) => ({ path, isPipeline: isPipelineFile(path) && mayBePipeline(path) }));
}
