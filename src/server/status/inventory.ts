import type { Connection } from '../../rest/connection.js';
import type { PipelineStatus } from '../../workbench/status-types.js';
import { isForbidden } from '../errors.js';
import type { Catalog } from '../pipelines/catalog.js';
import type { Holding } from '../pipelines/holding.js';
import type { Decision } from '../pipelines/placement.js';
import { pipelinesByIndex } from '../write/index-pipelines.js';

export interface Entry extends Pick<PipelineStatus, 'id' | 'holder' | 'runs' | 'why'> {
  /** Whether it only ever follows another pipeline, as far as can be told. */
  isLink: boolean;
}

/** Gives the reason why the engine refuses a pipeline, if it does. */
export type Compile = (id: string, json: string) => Promise<string | undefined>;

const HOLDERS = { taken: 'cluster', stored: 'cluster', ours: 'headrace', conflict: 'conflict' } as const;

/** Says of each pipeline in a catalog who holds it, where it runs and why. */
export class Inventory {
  /** The definitions that are known to compile, which is the slow part. */
  private compiled = new Map<string, string>();

  constructor(private readonly compile: Compile) {}

  /** `finals` are the ids that indices name as their final pipeline, and none as its default. */
  async entriesOf(catalog: Catalog, ids: string[], finals = new Set<string>()): Promise<Entry[]> {
    const known = new Map<string, { held: Holding; decision: Decision; obstacle: string | undefined }>();
    for (const id of ids) {
      const held = catalog.held(id);
      if (typeof held !== 'object') continue;
      known.set(id, { held, decision: catalog.decide(id), obstacle: await this.obstacleTo(id, held, catalog) });
    }

    const entries = new Map<string, Entry>();
    for (const [id, { held, decision, obstacle }] of known) {
      const blocked = decision.reaches.find((called) => known.get(called)?.obstacle !== undefined);
      const inChain = blocked && `it calls [${blocked}]: ${known.get(blocked)?.obstacle}`;
      const place = placeOf(decision, held, obstacle, inChain, finals.has(id));
      entries.set(id, { id, holder: HOLDERS[held.kind], isLink: finals.has(id), ...place });
    }
    for (const [caller, { decision }] of known) {
      const takesAlong = decision.onCluster === 'alike' && entries.get(caller)?.runs === 'here';
      for (const entry of decision.reaches.flatMap((called) => entries.get(called) ?? [])) {
        entry.isLink = true;
        if (takesAlong && entry.runs === 'unproven')
          Object.assign(entry, { runs: 'here', why: `[${caller}] calls it here` });
      }
    }
    return [...entries.values()];
  }

  private async obstacleTo(id: string, { json, references }: Holding, catalog: Catalog): Promise<string | undefined> {
    const refusal = this.compiled.get(id) === json ? undefined : await this.compile(id, json);
    if (refusal !== undefined) return `Headrace cannot run it: ${refusal}`;
    this.compiled.set(id, json);
    const missing = references.databases.filter((name) => !catalog.hasDatabase(name));
    return missing.length === 0 ? undefined : `it waits for the GeoIP database [${missing.join(', ')}]`;
  }
}

/** In words, what `Places` decides in a worker. */
function placeOf(
  decision: Decision,
  { kind }: Holding,
  obstacle: string | undefined,
  inChain: string | undefined,
  isFinal: boolean,
): Pick<Entry, 'runs' | 'why'> {
  const { runs, why, onCluster, isOursAlone } = decision;
  if (runs === 'cluster' || runs === 'missing') return { runs: 'cluster', why };
  const hindrance = onCluster === 'alike' ? (obstacle ?? inChain) : obstacle;
  if (hindrance !== undefined) {
    const staysHere = isOursAlone || (onCluster === 'never' && hindrance.includes('GeoIP'));
    return staysHere ? { runs: 'here', why: `${why}; but ${hindrance}` } : { runs: 'cluster', why: hindrance };
  }
  const staysThere = isFinal && (onCluster === 'alike' || kind === 'conflict');
  return staysThere
    ? { runs: 'cluster', why: 'it is a final pipeline, which the cluster always runs itself' }
    : { runs, why };
}

/** Has a catalog's mirror read all that the cluster holds, or what has changed of it. */
export async function readEverything(catalog: Catalog, connection: Connection): Promise<void> {
  catalog.flavor = connection.flavor;
  await catalog.takeInReading(['*'], async (mirror) => {
    if (mirror.watches('*')) await mirror.update(connection);
    else await mirror.watch(connection, { pipelines: ['*'], scripts: [] });
  });
  const { scripts } = catalog.unwatched(['*']);
  if (scripts.length > 0)
    await catalog.takeInReading([], (mirror) => mirror.watch(connection, { pipelines: [], scripts }));
}

export async function finalPipelines(connection: Connection): Promise<Set<string>> {
  const indices = await pipelinesByIndex(connection, '_all', '?expand_wildcards=all').catch((thrown) => {
    if (isForbidden(thrown)) return new Map<string, never>();
    throw thrown;
  });
  const finals = new Set([...indices.values()].flatMap(({ finalPipeline }) => finalPipeline ?? []));
  for (const { defaultPipeline = '' } of indices.values()) finals.delete(defaultPipeline);
  return finals;
}
