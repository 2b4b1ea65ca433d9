/** The commands for integration packages. Each one's code is loaded only when it runs. */
import type { Command } from 'commander';
import { addClusterOptions, conclude, exitAsTool } from '../tools.js';

export function addPackageCommands(program: Command): void {
  const command = (name: string, description: string) =>
    program
      .command(name)
      .description(description)
      .option('--to <url>', 'the Headrace server, with user:password@ if it needs them', 'http://127.0.0.1:9200')
      .exitOverride(exitAsTool);

  const install = command('install', 'install or upgrade an integration package: its pipelines, templates and policies')
    .argument('<package>', 'a zip or a folder; with --from, a name such as nginx or nginx-1.23.0')
    .argument('[version]', 'with --from; the newest by default')
    .option('--from <url>', 'a package registry, such as https://epr.elastic.co')
    .option('--filebeat <file>', 'write the configuration for Filebeat there, and do not print it')
    .option('--dry-run', 'say what would change, and change nothing')
    .option('--force', "replace what Fleet or anyone else has stored under the package's names")
    .action((source, version, options) =>
      conclude(async () => (await import('./install.js')).installPackage(source, version, options)),
    );
  const uninstall = command('uninstall', "remove a package's pipelines and templates; its documents stay")
    .argument('<name>', 'such as nginx')
    .option('--dry-run', 'say what would be removed, and remove nothing')
    .option('--force', 'also remove what Fleet installed for it')
    .action((name, options) => conclude(async () => (await import('./uninstall.js')).uninstallPackage(name, options)));
  const list = command('packages', 'list the installed packages').action((options) =>
    conclude(async () => (await import('./list.js')).listPackages(options)),
  );
  for (const each of [install, uninstall, list]) addClusterOptions(each);
}
