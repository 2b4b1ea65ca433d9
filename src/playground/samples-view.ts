/** What became of all the samples: a sign beside each, its captures, and the totals. */
import type { SampleResult, Trial } from '../workbench/trial-types.js';
import { highlightOf } from './capture-colours.js';
import { button, byId, element, fill, plural } from './dom.js';
import type { Editor, Sign } from './editor/editor.js';

interface Outcome {
  words: string;
  symbol: string;
  tone: string;
  applies(result: SampleResult): boolean;
}

/** A sample has the first that applies, so the totals add up. */
const OUTCOMES: Outcome[] = [
  { words: 'failed', symbol: '✗', tone: 'bad', applies: ({ error }) => error !== undefined },
  { words: 'with a handled failure', symbol: '!', tone: 'warning', applies: ({ handled }) => handled !== undefined },
  {
    words: 'with lines left behind',
    symbol: '…',
    tone: 'warning',
    applies: ({ linesLeft }) => linesLeft !== undefined,
  },
  { words: 'dropped', symbol: '∅', tone: 'muted', applies: ({ count }) => count === 0 },
  { words: 'passed', symbol: '✓', tone: 'good', applies: () => true },
];

const outcomeOf = (result: SampleResult) => OUTCOMES.find(({ applies }) => applies(result)) as Outcome;

let resultsByLine = new Map<number, SampleResult>();

export function signOf(line: number): Sign | undefined {
  const result = resultsByLine.get(line);
  if (result === undefined) return undefined;
  const { symbol, tone, words } = outcomeOf(result);
  const title =
    result.error ?? result.handled ?? result.linesLeft ?? (result.count > 1 ? plural(result.count, 'document') : words);
  return { symbol, className: `sign ${tone}`, title };
}

export function showSamples({ results, omittedSamples, samplesWarnings = [] }: Trial, editor: Editor): void {
  resultsByLine = new Map(results.map((result) => [result.line, result]));
  editor.highlight(results.flatMap(({ spans = [] }) => spans.map(highlightOf)));
  fill(byId('samples-warnings'), ...samplesWarnings.map((warning) => element('p', '', warning)));

  const goTo = (result: SampleResult | undefined) => result && editor.moveTo({ line: result.line, column: 1 });
  const nextOf = (some: SampleResult[]) => some.find(({ line }) => line > editor.cursorLine) ?? some[0];
  const total = (className: string, some: SampleResult[], symbol: string | false, words: string) => {
    const count = element('b', '', some.length.toLocaleString('en-US'));
    const made = button(
      className,
      () => goTo(nextOf(some)),
      symbol && element('span', 'sign', symbol),
      count,
      ` ${words}`,
    );
    return Object.assign(made, { title: 'Go to the next of these' });
  };
  const outcomes = OUTCOMES.map((outcome) => {
    const some = results.filter((result) => outcomeOf(result) === outcome);
    return some.length > 0 && total(`total ${outcome.tone}`, some, outcome.symbol, outcome.words);
  });
  const causes = byCause(results).map(([cause, some]) => total('total cause', some, false, `at ${cause}`));
  fill(
    byId('totals'),
    results.length > 0 && element('b', '', plural(results.length + omittedSamples, 'sample')),
    ...outcomes,
    omittedSamples > 0 && element('span', 'warning', `${omittedSamples.toLocaleString('en-US')} not run`),
    causes.length > 0 && element('div', 'causes for-pipeline', element('span', 'muted', 'Failures'), ...causes),
  );
  byId('next').onclick = () => goTo(nextOf(results));
  byId('previous').onclick = () => {
    const current = results.findLastIndex(({ line }) => line <= editor.cursorLine);
    goTo(results.at(Math.max(current, 0) - 1));
  };
}

/** The failures of each processor, handled or not, with the commonest first. */
function byCause(results: SampleResult[]): [cause: string, SampleResult[]][] {
  const causes = new Set(results.flatMap(({ failedAt }) => failedAt ?? []));
  return [...causes]
    .map((cause): [string, SampleResult[]] => [cause, results.filter(({ failedAt }) => failedAt === cause)])
    .sort(([, some], [, others]) => others.length - some.length);
}
