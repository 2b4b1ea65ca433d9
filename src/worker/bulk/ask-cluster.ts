/** Gets the answers that waiting documents need. */

import { JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import type { WriteContext, WriteHost } from '../../threads/messages.js';
import type { Question } from './cluster-calls.js';
import { simulateOnCluster } from './cluster-simulation.js';
import { compareSample, type SampleState } from './compare-sample.js';
import type { DocumentRun } from './document-run.js';
import type { Places } from './places.js';

interface Asking extends SampleState {
  places: Places;
  context: WriteContext;
}

const MAX_FIRST_SAMPLE = 100;

export async function askCluster(runs: DocumentRun[], asking: Asking, host: WriteHost): Promise<void> {
  const { places, context } = asking;
  const byPipeline = new Map<string, { run: DocumentRun; question: Question }[]>();
  for (const run of runs) {
    const { question } = run;
    if (question !== undefined) addTo(byPipeline, question.pipeline, { run, question });
    run.question = undefined;
  }
  const unplaced = places.unplaced([...byPipeline.keys()]);
  if (unplaced.length > 0) await host.follow(unplaced);

  for (const [pipeline, group] of byPipeline) {
    const documents = group.map(({ question }) => question.document);
    const { runs: where, digest } = places.of(pipeline);
    // In both cases the documents go on unanswered, and find out anew where the pipeline runs.
    if (where === 'unproven' && digest !== undefined) {
      await compareSample({ pipeline, digest, documents: spreadOver(documents, MAX_FIRST_SAMPLE) }, asking, host);
      places.noteTried(pipeline);
    } else if (where !== 'missing' || !unplaced.includes(pipeline)) {
      const results = await simulateOnCluster(host, pipeline, documents, context.flavor === 'elasticsearch');
      for (const [place, { run, question }] of group.entries()) {
        run.takeAnswer(question, results instanceof JavaException ? results : results[place]);
      }
    }
  }
}

function spreadOver<Item>(items: Item[], most: number): Item[] {
  const step = Math.max(1, items.length / most);
  // At random within each step, or documents of alternating kinds would show only one.
  const pick = (at: number) => items[Math.floor(at * step + Math.random() * Math.floor(step))];
  return Array.from({ length: Math.min(most, items.length) }, (_none, at) => pick(at));
}
