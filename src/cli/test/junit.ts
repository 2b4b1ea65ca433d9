import { basename } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { shownPath } from '../terminal.js';
import { describeRemarks } from './report.js';
import type { SuiteResult, TestResult } from './run-suite.js';

export function junitReport(suites: SuiteResult[]): string {
  const lines = suites.flatMap(({ folder, tests }) => [
    `  <testsuite name="${xml(shownPath(folder))}" ${totals(tests)}>`,
    ...tests.map((test) => `    ${testCase(folder, test)}`),
    '  </testsuite>',
  ]);
  const all = totals(suites.flatMap(({ tests }) => tests));
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${all}>`, ...lines, '</testsuites>\n'].join('\n');
}

function totals(tests: TestResult[]): string {
  const count = (wanted: string) => tests.filter(({ status }) => status === wanted).length;
  const seconds = tests.reduce((sum, test) => sum + test.seconds, 0);
  return `tests="${tests.length}" failures="${count('failed')}" skipped="${count('skipped')}" time="${seconds.toFixed(3)}"`;
}

function testCase(folder: string, { input, seconds, status, summary, details = '', remarks }: TestResult): string {
  const start = `<testcase classname="${xml(shownPath(folder))}" name="${xml(basename(input))}" time="${seconds.toFixed(3)}"`;
  if (status === 'failed') return `${start}><failure message="${xml(summary)}">${xml(details)}</failure></testcase>`;
  if (status === 'skipped') return `${start}><skipped message="${xml(summary)}"/></testcase>`;
  const notes = describeRemarks(remarks).join('\n');
  return notes === '' ? `${start}/>` : `${start}><system-out>${xml(notes)}</system-out></testcase>`;
}

/** XML 1.0 cannot hold most control characters, even escaped. */
function xml(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
