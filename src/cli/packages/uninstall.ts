/** `headrace uninstall`. */
import { planUninstall, uninstall } from '../../packages/apply/uninstall.js';
import { indent, printable } from '../terminal.js';
import { type TargetOptions, withTarget } from './connect.js';

export interface UninstallOptions extends TargetOptions {
  dryRun?: boolean;
  force?: boolean;
}

export function uninstallPackage(name: string, options: UninstallOptions): Promise<boolean> {
  return withTarget(options, async (target, warn) => {
    const removal = await planUninstall(target, name, options.force === true);
    if (options.dryRun) {
      const steps = [
        ...removal.assets.map((asset) => `remove ${asset.kind} ${asset.name}, unless it is still in use`),
        ...removal.streams.map((stream) => `keep ${stream.name} with its documents and templates, but no pipeline`),
      ];
      console.log(
        `Nothing was changed. To uninstall ${printable(name)} would:\n${indent(steps.map(printable).join('\n'))}`,
      );
    } else {
      await uninstall(target, removal, warn);
      console.log(`Uninstalled ${printable(name)}. No document was deleted.`);
    }
    return true;
  });
}
