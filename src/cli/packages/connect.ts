import { Target } from '../../packages/apply/target.js';
import type { Warn } from '../../packages/assets/asset.js';
import { PackageError } from '../../packages/package-error.js';
import { ClusterClient, type ClusterOptions, Unanswered } from '../cluster-client.js';
import { Problem } from '../problem.js';
import { printable, yellow } from '../terminal.js';

export interface TargetOptions extends ClusterOptions {
  to: string;
}

/** Runs a command's work, and then prints its warnings and the server's, also when it fails. */
export async function withTarget<Result>(
  options: TargetOptions,
  work: (target: Target, warn: Warn) => Promise<Result>,
): Promise<Result> {
  const client = new ClusterClient(options.to, options);
  const target = new Target(async (method, path, json) => {
    const reply = await client.request(method, path, json, 'application/json');
    if (reply instanceof Unanswered) throw new PackageError(reply.reason);
    return reply;
  });
  const warnings = new Set<string>();
  try {
    return await work(target, (text) => warnings.add(text));
  } catch (thrown) {
    throw thrown instanceof PackageError ? new Problem(printable(thrown.message)) : thrown;
  } finally {
    for (const text of [...warnings, ...summarised(target.warnings)])
      console.error(`${yellow('!')} ${printable(text)}`);
    await client.close();
  }
}

/** A warning that came for many pipelines or templates is given once. */
function summarised(warnings: Target['warnings']): string[] {
  const groups = new Map<string, Target['warnings']>();
  for (const warning of warnings) {
    // Why OpenSearch refuses each pipeline is nothing that the user of a package can mend.
    const text = warning.text.replace(/; the cluster refused it: .*/, '');
    const kind = text.replace(warning.about, '');
    groups.set(kind, [...(groups.get(kind) ?? []), { ...warning, text }]);
  }
  return [...groups.values()].map(([{ about, text }, ...more]) => {
    const line = text.includes(about) ? text : `${about}: ${text}`;
    return more.length === 0 ? line : `${line} (and so for ${more.length} more)`;
  });
}
