import type { Connection } from '../../rest/connection.js';
import type { Obstacle } from '../../threads/placement.js';
import type { PipelineStatus } from '../../workbench/status-types.js';
import { isForbidden } from '../errors.js';
import type { Catalog } from '../pipelines/catalog.js';
import type { Holding } from '../pipelines/holding.js';
import { pipelinesByIndex } from '../pipelines/index-pipelines.js';
import type { Decision } from '../pipelines/placement.js';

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
  private readonly compiled = new Map<string, string>();

  constructor(private readonly compile: Compile) {}

  /** `finals` are the ids that indices name as their final pipeline, and none as its default. */
  async entriesOf(catalog: Catalog, ids: string[], finals = new Set<string>()): Promise<Entry[]> {
    const known = new Map<string, { held: Holding; decision: Decision; obstacle: Obstacle | undefined }>();
    for (const id of ids) {
      const held = catalog.held(id);
      if (typeof held !== 'object') continue;
      known.set(id, { held, decision: catalog.decide(id), obstacle: await this.obstacleTo(id, held, catalog) });
    }

    const entries = new Map<string, Entry>();
    for (const [id, { held, decision, obstacle }] of known) {
      const [inChain] = decision.reaches.flatMap((called) => {
        const its = known.get(called)?.obstacle;
        return its === undefined ? [] : `it calls [${called}]: ${describe(its)}`;
      });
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

  private async obstacleTo(id: string, { json, references }: Holding, catalog: Catalog): Promise<Obstacle | undefined> {
    const refusal = this.compiled.get(id) === json ? undefined : await this.compile(id, json);
    if (refusal !== undefined) return { refusal };
    this.compiled.set(id, json);
    const missingDatabases = references.databases.filter((name) => !catalog.hasDatabase(name));
    return missingDatabases.length === 0 ? undefined : { missingDatabases };
  }
}

function describe(obstacle: Obstacle): string {
  if ('refusal' in obstacle) return `Headrace cannot run it: ${obstacle.refusal}`;
  return `it waits for the GeoIP database [${obstacle.missingDatabases.join(', ')}]`;
}

/** In words, what `Places` decides in a worker. */
function placeOf(
  decision: Decision,
  { kind }: Holding,
  obstacle: Obstacle | undefined,
  inChain: string | undefined,
  isFinal: boolean,
): Pick<Entry, 'runs' | 'why'> {
  const { runs, why, onCluster, isOursAlone } = decision;
  if (runs === 'cluster' || runs === 'missing') return { runs: 'cluster', why };
  if (obstacle !== undefined) {
    const staysHere = isOursAlone || (onCluster === 'never' && 'missingDatabases' in obstacle);
    return staysHere
      ? { runs: 'here', why: `${why}; but ${describe(obstacle)}` }
      : { runs: 'cluster', why: describe(obstacle) };
  }
  if (inChain !== undefined && onCluster === 'alike') return { runs: 'cluster', why: inChain };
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
