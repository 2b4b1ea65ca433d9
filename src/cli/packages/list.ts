/** `headrace packages`. */
import { Inventory } from '../../packages/apply/inventory.js';
import { isRouted } from '../../packages/apply/routed-templates.js';
import type { AssetId } from '../../packages/apply/target.js';
import { counted, printable } from '../terminal.js';
import { type TargetOptions, withTarget } from './connect.js';

export async function listPackages(options: TargetOptions): Promise<boolean> {
  const inventory = await withTarget(options, Inventory.read);
  const names = [...new Set(inventory.all.flatMap(({ owner }) => owner?.name ?? []))].sort();
  const lines = names.flatMap((name) =>
    inventory.versionsOf(name).map((version) => {
      const assets = inventory.ownedBy(name).filter(({ owner }) => owner?.version === version);
      return printable(`${name} ${version}: ${countsOf(assets)}`);
    }),
  );
  console.log(lines.join('\n') || 'Headrace has installed no package here.');
  return true;
}

/** Such as `4 pipelines, templates for 2 data streams`. */
export function countsOf(assets: AssetId[]): string {
  const count = (wanted: AssetId['kind']) =>
    assets.filter(({ kind, name }) => kind === wanted && !isRouted(name)).length;
  return `${counted(count('pipeline'), 'pipeline')}, templates for ${counted(count('index template'), 'data stream')}`;
}
