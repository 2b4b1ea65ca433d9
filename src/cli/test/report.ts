import { basename } from 'node:path';
import {
  bold,
  counted,
  dim,
  green,
  indent,
  numeral,
  percentage,
  printable,
  red,
  shownPath,
  warning,
  yellow,
} from '../terminal.js';
import type { Coverage, SuiteResult, TestResult } from './run-suite.js';
import type { Remarks } from './run-test.js';

const MARKS = { passed: green('✓'), failed: red('✗'), skipped: yellow('–'), updated: yellow('✎') };
const NO_REMARKS: Remarks = { warnings: [], handled: [], rejected: [] };
const SHOWN_UNREACHED = 5;

export function describeSuite({ folder, tests, coverage }: SuiteResult, listsAllUnreached: boolean): string {
  const lines = [...tests.map(describeTest), ...describeCoverage(coverage, listsAllUnreached)];
  return `${bold(shownPath(folder))}\n${indent(lines.join('\n'))}\n`;
}

function describeTest({ status, input, summary, details, remarks }: TestResult): string {
  const notes = describeRemarks(remarks);
  const mark = status === 'passed' && notes.length > 0 ? yellow('!') : MARKS[status];
  const heading = `${mark} ${printable(basename(input))}  ${status === 'passed' ? dim(summary) : summary}`;
  const line = [heading, ...notes].join('\n    ');
  return details ? `${line}\n\n${indent(details, 4)}\n` : line;
}

export function describeRemarks({ warnings, handled, rejected }: Remarks = NO_REMARKS): string[] {
  const first = (failures: string[], outcome: string) =>
    failures.length === 0
      ? []
      : `${yellow(`${counted(failures.length, 'failure')} ${outcome}`)}, first on ${failures[0]}`;
  return [first(handled, 'handled by on_failure'), first(rejected, 'not handled'), warnings.map(warning)].flat();
}

function describeCoverage({ processors, unreached }: Coverage, listsAll: boolean): string[] {
  if (unreached.length === 0) return [];
  const heading = `No test reached ${unreached.length} of ${counted(processors, 'processor')}`;
  if (!listsAll && unreached.length > SHOWN_UNREACHED) return [dim(`${heading}; --coverage lists them.`)];
  return [dim(`${heading}:`), ...unreached.map((place) => dim(`  ${place}`))];
}

export function describeTotals(suites: SuiteResult[]): string {
  const tests = suites.flatMap((suite) => suite.tests);
  const sum = (numbers: (number | undefined)[]) => numbers.reduce((total: number, each) => total + (each ?? 0), 0);
  const byStatus = Object.keys(MARKS)
    .map((status) => ({ status, count: tests.filter((test) => test.status === status).length }))
    .filter(({ count }) => count > 0)
    .map(({ status, count }) =>
      status === 'failed' ? red(`${numeral(count)} failed`) : `${numeral(count)} ${status}`,
    );
  const documents = sum(tests.map((test) => test.documents));
  const matching = sum(tests.map((test) => test.matching));
  const processors = sum(suites.map(({ coverage }) => coverage.processors));
  const reached = processors - sum(suites.map(({ coverage }) => coverage.unreached.length));
  const handled = sum(tests.map(({ remarks }) => remarks?.handled.length));
  const failures = tests.filter(({ status }) => status === 'failed');
  return [
    `Tests       ${byStatus.join(', ')}`,
    ...(documents > 0 ? [`Documents   ${share(matching, documents, 'as expected')}`] : []),
    ...(processors > 0 ? [`Processors  ${share(reached, processors, 'reached')}`] : []),
    ...(handled > 0 ? [`Failures    ${yellow(`${numeral(handled)} handled by on_failure`)}`] : []),
    // Last, as a long run has scrolled them away.
    ...(failures.length > 0 ? ['', 'Failed tests:'] : []),
    ...failures.map(({ input, summary }) => `  ${MARKS.failed} ${shownPath(input)}  ${summary.replace(/ \(.*/, '')}`),
  ].join('\n');
}

function share(part: number, whole: number, state: string): string {
  return `${numeral(part)} of ${numeral(whole)} ${state} ${dim(`(${percentage(part, whole)})`)}`;
}
