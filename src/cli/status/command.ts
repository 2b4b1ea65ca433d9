import { type Command, Option } from 'commander';
import { addClusterOptions, conclude, exitAsTool } from '../tools.js';

export function addStatusCommand(program: Command): void {
  const status = program
    .command('status')
    .description('show where each pipeline runs and why; for a cluster without Headrace, what would move')
    .argument('[url]', 'a Headrace server or a cluster, with user:password@ if it needs them', 'http://127.0.0.1:9200')
    .addOption(
      new Option('--geoip <folder>', 'for a cluster: the databases that Headrace would have').env('HEADRACE_GEOIP'),
    )
    .option('--json', 'print JSON')
    .exitOverride(exitAsTool)
    .action((url, options) => conclude(async () => (await import('./status.js')).status(url, options)));
  addClusterOptions(status);
}
