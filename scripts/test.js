// Runs test/**/*.test.js; with --cluster, the tests in test/real-clusters instead, one file at a time as they share clusters.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';

const wantsCluster = process.argv.includes('--cluster');

if (wantsCluster && !process.env.HEADRACE_TEST_CLUSTERS) {
  console.error(`These tests write to and delete from real clusters. Start a throwaway one, for example:

  docker run --rm -p 127.0.0.1:9201:9200 -e discovery.type=single-node -e DISABLE_SECURITY_PLUGIN=true \\
    opensearchproject/opensearch:3

Then name it (or several, with commas between):

  HEADRACE_TEST_CLUSTERS=http://127.0.0.1:9201 npm run test:cluster`);
  process.exit(1);
}

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.js') && name.startsWith(`real-clusters${sep}`) === wantsCluster)
  .map((name) => join('test', name))
  .sort();
const flags = ['--test', '--test-reporter=spec', `--test-concurrency=${wantsCluster ? 1 : 2}`];
process.exitCode = spawnSync(process.execPath, [...flags, ...files], { stdio: 'inherit' }).status ?? 1;
