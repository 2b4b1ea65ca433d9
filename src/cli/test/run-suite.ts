import type { Pipeline } from '../../engine/pipeline.js';
import { processorLabel } from '../describe-failure.js';
import { type PipelineFile, placeOf } from '../pipeline-files.js';
import { messageOf } from '../problem.js';
import { printable } from '../terminal.js';
import { processorsOf, Workspace, type WorkspaceOptions } from '../workspace.js';
import { runTest, type Verdict } from './run-test.js';
import type { Suite } from './suite.js';

export interface SuiteOptions extends WorkspaceOptions {
  update?: boolean;
  encoding?: string;
  ignore?: string[];
}

export interface TestResult extends Verdict {
  input: string;
  seconds: number;
}

export interface Coverage {
  processors: number;
  /** The place and name of each processor that never ran. */
  unreached: string[];
}

export interface SuiteResult {
  folder: string;
  tests: TestResult[];
  coverage: Coverage;
}

export async function runSuite(suite: Suite, options: SuiteOptions): Promise<SuiteResult> {
  const { folder, inputs, layout } = suite;
  const allGet = (verdict: Verdict): SuiteResult => ({
    folder,
    tests: inputs.map((input, index) => ({
      ...verdict,
      details: index === 0 ? verdict.details : '',
      input,
      seconds: 0,
    })),
    coverage: { processors: 0, unreached: [] },
  });
  try {
    const { entry, pipelines, index, skip } = suite.load();
    if (skip !== undefined) return allGet({ status: 'skipped', summary: printable(skip) });
    const workspace = new Workspace(pipelines, options);
    const pipeline = workspace.compileWithCalled(entry);
    const context = {
      layout,
      workspace,
      pipeline,
      index,
      update: options.update ?? false,
      encoding: options.encoding,
      ignored: options.ignore ?? [],
    };
    const tests: TestResult[] = [];
    for (const input of inputs) {
      const start = performance.now();
      const verdict = await runTest(input, context).catch((thrown) => failure('cannot be run', thrown));
      tests.push({ ...verdict, input, seconds: (performance.now() - start) / 1000 });
    }
    return { folder, tests, coverage: coverageOf(workspace.used()) };
  } catch (thrown) {
    return allGet(failure('its pipeline cannot be loaded', thrown));
  }
}

function failure(summary: string, thrown: unknown): Verdict {
  return { status: 'failed', summary, details: messageOf(thrown) };
}

function coverageOf(pipelines: ReadonlyMap<PipelineFile, Pipeline>): Coverage {
  const all = [...pipelines].flatMap(([file, pipeline]) =>
    processorsOf(pipeline).map((processor) => ({ file, processor })),
  );
  const unreached = all
    .filter(({ processor }) => processor.counters.count === 0)
    .map(({ file, processor }) => `${placeOf(file, processor.location)} ${processorLabel(processor)}`);
  return { processors: all.length, unreached };
}
