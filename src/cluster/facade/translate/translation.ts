import type { JavaMap, Value } from '../../../java/values.js';
import { entriesOf } from '../../../rest/bodies.js';
import { isAtLeast } from '../../../rest/version.js';

/** The rewriting of one request for one OpenSearch release. */
export class Translation {
  /** Each kind of change once, for the log. */
  readonly changes = new Set<string>();

  constructor(private readonly openSearchVersion: string) {}

  isAtLeast(release: string): boolean {
    return isAtLeast(this.openSearchVersion, release);
  }

  without(map: Value | undefined, unknownKeys: string[]): JavaMap {
    const entries = entriesOf(map);
    for (const [key] of entries) if (unknownKeys.includes(key)) this.changes.add(`left out ${key}`);
    return Object.fromEntries(entries.filter(([key]) => !unknownKeys.includes(key)));
  }
}
