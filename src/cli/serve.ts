import type { Command } from 'commander';
import { readSettings, SETTING_FLAGS } from './settings.js';

const SIGNALS = ['SIGINT', 'SIGTERM'];

export function addServeCommand(program: Command): void {
  const command = program
    .command('serve')
    .description("answer Elasticsearch's API, run pipelines and forward the documents")
    .option('--config <FILE>', 'YAML file of settings.')
    .action(serve);
  for (const { flags, description } of SETTING_FLAGS) command.option(flags, description);
}

async function serve(flags: Record<string, string | true>): Promise<void> {
  try {
    const settings = await readSettings(flags, process.env);
    const { startServer } = await import('../server/start.js');
    const { ROUTES } = await import('../../routes/index.js');
    const server = await startServer(settings, ROUTES);
    // A second signal ends the process at once.
    const stop = () => {
      for (const signal of SIGNALS) process.off(signal, stop);
      void server.close();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  } catch (error) {
    console.error(`headrace: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
