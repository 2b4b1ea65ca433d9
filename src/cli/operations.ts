/** The commands for those who run a server. Each one's code is loaded only when it runs. */
import { type Command, Option } from 'commander';
import { addClusterOptions, conclude, exitAsTool } from './tools.js';

export function addOperationCommands(program: Command): void {
  const replay = program
    .command('replay')
    .description('send dead letters through the server again, and remove those that now succeed')
    .argument('[url]', 'the Headrace server, with user:password@ if it needs them', 'http://127.0.0.1:9200')
    .addOption(
      new Option('--index, --dead-letter <index>', 'where they are').env('HEADRACE_DEAD_LETTER').makeOptionMandatory(),
    )
    .option('--pipeline <id>', 'only those that failed in this pipeline')
    .addOption(
      new Option(
        '--on-conflict <what>',
        'for a letter whose _id is taken: keep it, overwrite the document, or discard it',
      )
        .choices(['keep', 'overwrite', 'discard'])
        .default('keep'),
    )
    .exitOverride(exitAsTool)
    .action((url, options) => conclude(async () => (await import('./replay/replay.js')).replay(url, options)));
  addClusterOptions(replay);
  addAccountCommands(program.command('keys').description("manage the server's own API keys"), 'key');
  addAccountCommands(program.command('users').description("manage the server's own Basic users"), 'user');
}

function addAccountCommands(group: Command, kind: 'key' | 'user'): void {
  const load = () => import('./accounts.js');
  const command = (usage: string, description: string) =>
    group
      .exitOverride(exitAsTool)
      .command(usage)
      .description(description)
      .option('--data <folder>', "the server's data folder")
      .option('--accounts <folder>', 'the folder of accounts, if it is elsewhere')
      .option('--config <file>', "the server's YAML file of settings");

  const create = command('create <name>', `create a ${kind}, and show its secret once`)
    .alias('add')
    .requiredOption('--role <roles>', 'write, read or manage, or several with commas between')
    .action((name, options) => conclude(async () => (await load()).create(kind, name, options)));
  if (kind === 'user') create.option('--password-stdin', 'read the password from standard input, and make none up');
  command('remove <name>', `remove a ${kind}`).action((name, options) =>
    conclude(async () => (await load()).remove(kind, name, options)),
  );
  command('list', `list the ${kind}s and their roles`).action((options) =>
    conclude(async () => (await load()).list(kind, options)),
  );
}
