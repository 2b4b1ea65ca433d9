/** The `ingest` section of node statistics, summed over the workers. */

import { Counters } from '../../engine/processor.js';
import { type PipelineCounts, Tally } from '../../engine/tally.js';
import type { JavaMap, Value } from '../../java/values.js';
import { entriesOf } from '../../rest/bodies.js';
import { listAt, textAt, valueAt } from '../../rest/json-access.js';
import type { Services } from '../services.js';

export async function countsOfAllWorkers({ workers }: Pick<Services, 'workers'>): Promise<Tally> {
  const tally = new Tally();
  for (const counts of await workers.runOnEach('counts')) tally.addAll(counts);
  return tally;
}

export async function ingestStatistics(services: Services) {
  const tally = await countsOfAllWorkers(services);
  const { catalog } = services.pipelines;
  const pipelines = catalog.matching('*').flatMap((id) => {
    const held = catalog.held(id);
    const isListed = typeof held === 'object' && (held.kind !== 'taken' || tally.pipelines.has(id));
    return isListed ? [[id, describePipeline(JSON.parse(held.json), tally.countsOf(id))] as const] : [];
  });
  return { total: describe(tally.total), pipelines: Object.fromEntries(pipelines) };
}

/** `current` is 0 because a worker reports between documents. */
function describe({ count, failed, millis }: Counters): Record<string, number> {
  return { count, time_in_millis: Math.round(millis), current: 0, failed };
}

function describePipeline(definition: JavaMap, counts: PipelineCounts): JavaMap {
  const processors = listAt(definition, 'processors').flatMap((entry) => entriesOf(entry));
  return {
    ...describe(counts),
    ingested_as_first_pipeline_in_bytes: counts.bytesIn,
    produced_as_first_pipeline_in_bytes: counts.bytesOut,
    processors: processors.map(([type, options], place) => ({
      [nameOf(type, options)]: {
        type: valueAt(options, 'if') === undefined ? type : 'conditional',
        stats: describe(counts.processors[place] ?? new Counters()),
      },
    })),
  };
}

function nameOf(type: string, options: Value): string {
  const called = type === 'pipeline' ? textAt(options, 'name') : undefined;
  return [type, called, textAt(options, 'tag')].filter((part) => part !== undefined).join(':');
}
