#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addOperationCommands } from './operations.js';
import { addPackageCommands } from './packages/commands.js';
import { addServeCommand } from './serve.js';
import { addStatusCommand } from './status/command.js';
import { addToolCommands } from './tools.js';

const { description, version } = createRequire(import.meta.url)('headrace/package.json');
const program = new Command('headrace').description(description).version(version);
addServeCommand(program);
addToolCommands(program);
addPackageCommands(program);
addStatusCommand(program);
addOperationCommands(program);
await program.parseAsync();
