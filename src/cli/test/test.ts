/** `headrace test`. */
import { mkdirSync, statSync, watch, writeFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { foldersUnder, isFolder } from '../files.js';
import { messageOf, Problem } from '../problem.js';
import { dim, shownPath } from '../terminal.js';
import { junitReport } from './junit.js';
import { packageLayout } from './package-layout.js';
import { plainLayout } from './plain-layout.js';
import { describeSuite, describeTotals } from './report.js';
import { runSuite, type SuiteOptions, type SuiteResult } from './run-suite.js';
import type { Suite } from './suite.js';

export interface TestOptions extends SuiteOptions {
  watch?: boolean;
  junit?: string;
  coverage?: boolean;
}

/** An editor saves a file in several steps. */
const SETTLE_MILLIS = 100;

export async function test(paths: string[], options: TestOptions): Promise<boolean> {
  const suites = findSuites(paths);
  if (!options.watch) return runSuites(suites, options);
  for (let watched = suites; ; await sleep(SETTLE_MILLIS)) {
    if (process.stdout.isTTY) console.clear();
    const folders = [...watched.flatMap((suite) => suite.watchedFolders), ...paths, ...(options.pipelines ?? [])];
    const changed = nextChange(folders, options.junit);
    try {
      watched = findSuites(paths);
      await runSuites(watched, options);
    } catch (thrown) {
      console.error(messageOf(thrown));
    }
    console.log(dim('\nWaiting for changes; Ctrl-C ends.'));
    await changed;
  }
}

function findSuites(paths: string[]): Suite[] {
  const suites = paths.flatMap(suitesAt).filter(({ inputs }) => inputs.length > 0);
  if (suites.length > 0) return suites;
  throw new Problem(`found no tests in ${paths.map(shownPath).join(', ')}
A test folder holds pipeline.json or pipeline.yml, and inputs named *.log, *.ndjson, *.input.json or *.input.csv.
Elastic integration packages are found too, by their _dev/test/pipeline folders.`);
}

function suitesAt(path: string): Suite[] {
  const suiteIn = (folder: string) => packageLayout.suiteIn(folder) ?? plainLayout.suiteIn(folder) ?? [];
  if (statSync(path).isDirectory()) return foldersUnder(path).flatMap(suiteIn);
  return [dirname(path)].flatMap(suiteIn).map((suite) => {
    const named = suite.inputs.filter((input) => basename(input) === basename(path));
    return named.length > 0 ? { ...suite, inputs: named } : suite;
  });
}

async function runSuites(suites: Suite[], options: TestOptions): Promise<boolean> {
  const results: SuiteResult[] = [];
  for (const suite of suites) {
    const result = await runSuite(suite, options);
    console.log(describeSuite(result, options.coverage ?? false));
    results.push(result);
  }
  if (options.junit !== undefined) {
    mkdirSync(dirname(options.junit), { recursive: true });
    writeFileSync(options.junit, junitReport(results));
  }
  const failures = results.flatMap(({ tests }) => tests).filter(({ status }) => status === 'failed');
  if (options.geoip === undefined && failures.some(({ details }) => /geoip|\.geo\./.test(details ?? ''))) {
    console.log(dim('The geoip processor needs its databases: name their folder with --geoip.\n'));
  }
  console.log(describeTotals(results));
  return failures.length === 0;
}

function nextChange(paths: string[], report: string | undefined): Promise<void> {
  return new Promise((changed) => {
    const watchers = [...new Set(paths.filter(isFolder))].map((folder) =>
      watch(folder, (_event, name) => {
        if (report !== undefined && resolve(folder, name ?? '') === resolve(report)) return;
        for (const watcher of watchers) watcher.close();
        changed();
      }),
    );
  });
}
