import type { EnrichTable, Resources, StoredScript } from '../engine/resources.js';
import { parseJson } from '../java/json-parse.js';
import { setUp } from '../java/set-up.js';
import type { JavaMap } from '../java/values.js';
import type { Kind } from './entry.js';
import type { Change } from './registry.js';

interface Held {
  json: string;
  parsed: unknown;
}

/** A worker's copy of the registry. Each item is parsed when it is first used. */
export class RegistryReplica implements Pick<Resources, 'pipeline' | 'script' | 'enrichTable'> {
  private readonly held: Record<Kind, Map<string, Held>> = {
    pipeline: new Map(),
    script: new Map(),
    'enrich-policy': new Map(),
    'enrich-table': new Map(),
    difference: new Map(),
  };

  readonly pipeline = (id: string) => this.read<JavaMap>(this.held.pipeline, id);
  readonly script = (id: string) => this.read<StoredScript>(this.held.script, id);
  readonly enrichTable = (policy: string) => this.read<EnrichTable>(this.held['enrich-table'], policy);

  /** Tells whether that changed anything. What stays the same keeps its identity, and so stays compiled. */
  apply({ kind, id, content }: Change): boolean {
    if (content?.json === this.held[kind].get(id)?.json) return false;
    if (content === undefined) this.held[kind].delete(id);
    else this.held[kind].set(id, { json: content.json, parsed: undefined });
    return true;
  }

  private read<Parsed>(items: Map<string, Held>, id: string): Parsed | undefined {
    const held = items.get(id);
    if (held === undefined) return undefined;
    if (held.parsed === undefined) {
      setUp(() => {
        held.parsed = parseJson(held.json);
      });
    }
    return held.parsed as Parsed;
  }
}
