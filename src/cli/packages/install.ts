/** `headrace install`. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { install } from '../../packages/apply/install.js';
import { type Plan, planInstall } from '../../packages/apply/plan.js';
import { filebeatConfiguration } from '../../packages/filebeat/configuration.js';
import { PackageError } from '../../packages/package-error.js';
import { downloadPackage } from '../../packages/read/download.js';
import { leftOutOf } from '../../packages/read/left-out.js';
import { filesAt } from '../../packages/read/local.js';
import { type Package, readPackage } from '../../packages/read/package.js';
import { textAt } from '../../rest/json-access.js';
import { Problem } from '../problem.js';
import { counted, indent, printable, shownPath } from '../terminal.js';
import { type TargetOptions, withTarget } from './connect.js';
import { countsOf } from './list.js';

export interface InstallOptions extends TargetOptions {
  from?: string;
  filebeat?: string;
  dryRun?: boolean;
  force?: boolean;
}

export async function installPackage(source: string, version: string | undefined, options: InstallOptions) {
  const configuration = await withTarget(options, async (target, warn) => {
    const wanted = await open(source, version, options);
    const plan = await planInstall(target, wanted, options.force === true, warn);
    if (!options.dryRun) await install(target, plan, warn);
    const lines = [
      ...(options.dryRun ? intentions(wanted, plan) : outcome(wanted, plan)),
      ...retention(plan),
      ...(plan.lacking.length > 0 ? ['What the cluster lacks:', ...plan.lacking.map((line) => indent(line))] : []),
      leftOut(wanted),
    ];
    console.log(lines.map(printable).join('\n'));
    const { origin, pathname } = new URL(options.to);
    return filebeatConfiguration(wanted, withPort(origin) + pathname.replace(/\/$/, ''));
  });
  if (options.filebeat === undefined || options.dryRun)
    console.log(`\n# To ship to it, as filebeat.yml:\n${configuration}`);
  else save(options.filebeat, configuration);
  return true;
}

async function open(source: string, version: string | undefined, { from }: InstallOptions): Promise<Package> {
  if (from !== undefined) return downloadPackage(from, version === undefined ? source : `${source}-${version}`);
  if (version !== undefined) throw new PackageError('install one zip or folder at a time; a version goes with --from');
  if (existsSync(source)) return readPackage(await filesAt(source));
  throw new PackageError(`there is no zip or folder ${source}; to download a package, name a registry with --from`);
}

/** Filebeat takes a missing port for 9200. */
function withPort(origin: string): string {
  return /:\d+$/.test(origin) ? origin : `${origin}:${origin.startsWith('https') ? 443 : 80}`;
}

const isIdle = ({ changes, rollovers, obsolete }: Plan) => changes.length + rollovers.length + obsolete.length === 0;

function title({ name, version }: Package, { earlierVersions }: Plan): string {
  const others = earlierVersions.filter((earlier) => earlier !== version);
  return `${name} ${version}${others.length > 0 ? ` in place of ${others.join(' and ')}` : ''}`;
}

function outcome(wanted: Package, plan: Plan): string[] {
  if (plan.changes.length + plan.rollovers.length === 0)
    return [`${wanted.name} ${wanted.version} is already installed.`];
  const rolled = plan.rollovers.map(({ name }) => `Rolled over ${name}.`);
  return [`Installed ${title(wanted, plan)}: ${countsOf(plan.assets)}.`, ...rolled];
}

function intentions(wanted: Package, plan: Plan): string[] {
  if (isIdle(plan)) return outcome(wanted, plan);
  const steps = [
    ...plan.changes.map(({ asset, earlier }) => `${earlier ? 'replace' : 'add'} ${asset.kind} ${asset.name}`),
    ...plan.rollovers.map(({ name }) => `roll over ${name}`),
    ...plan.obsolete.map(({ kind, name }) => `remove ${kind} ${name}, unless it is still in use`),
  ];
  return [`Nothing was changed. To install ${title(wanted, plan)} would:`, ...steps.map((step) => indent(step))];
}

function retention({ changes }: Plan): string[] {
  return changes.flatMap(({ asset: { name, body } }) => {
    const age = textAt(body, 'phases', 'delete', 'min_age');
    return age === undefined
      ? []
      : `The package's lifecycle policy ${name} asks for documents to be deleted after ${age}.`;
  });
}

function leftOut(wanted: Package): string {
  const items = leftOutOf(wanted).map(([noun, count]) => counted(count, noun));
  return items.length > 0
    ? `Left out: ${items.join(', ')}.`
    : 'The package has no dashboards, transforms or ML to leave out.';
}

/** Filebeat refuses a file that others may write to. */
function save(path: string, configuration: string): void {
  if (existsSync(path) && readFileSync(path, 'utf8') !== configuration) {
    console.log(`\n${configuration}`);
    throw new Problem(
      `the package is installed, but ${shownPath(path)} exists and was kept: add the inputs above to it`,
    );
  }
  writeFileSync(path, configuration, { mode: 0o600 });
  console.log(`Wrote ${shownPath(path)}.`);
}
