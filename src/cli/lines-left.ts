import type { Pipeline } from '../engine/pipeline.js';
import type { SimulationInput } from '../engine/simulate.js';
import { inspect } from '../workbench/explain/inspect.js';
import { linesLeftAdvice } from '../workbench/explain/lines-left.js';
import type { InputRecord } from '../workbench/records/records.js';
import { processorPlace } from './describe-failure.js';
import { shownPath } from './terminal.js';
import type { Workspace } from './workspace.js';

/** Each check runs a document again, step by step. */
const CHECKED_RECORDS = 50;
const CHECKED_STEPS = 200;

/** Watches the first events of several lines for a grok that keeps only their first line, and tells of it once. */
export class LinesLeftWatch {
  private checksLeft: number;

  constructor(
    private readonly workspace: Workspace,
    private readonly pipeline: Pipeline,
    private readonly inputOf: (record: InputRecord) => SimulationInput,
  ) {
    this.checksLeft = workspace.usedProcessors().some(({ type }) => type === 'grok') ? CHECKED_RECORDS : 0;
  }

  warningAbout(records: readonly InputRecord[]): string | undefined {
    for (const record of records) {
      if (this.checksLeft === 0) break;
      if (!record.text?.includes(record.format === 'json' ? '\\n' : '\n')) continue;
      this.checksLeft--;
      const { steps } = inspect(this.workspace.engine, this.pipeline, () => this.inputOf(record), CHECKED_STEPS);
      const step = steps.find(({ linesLeft }) => linesLeft !== undefined);
      if (step?.linesLeft === undefined) continue;
      this.checksLeft = 0;
      const grok = processorPlace(this.workspace, step.processor, step.pipelines.at(-1));
      return `${shownPath(record.path)}:${record.line}: ${grok}: ${linesLeftAdvice(step.linesLeft)}`;
    }
    return undefined;
  }
}
