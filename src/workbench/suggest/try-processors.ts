import { simulate } from '../../engine/simulate.js';
import type { JavaMap } from '../../java/values.js';
import { createEngine } from '../../processors/index.js';

/** The sources that these lines become, without those that fail. */
export function tryProcessors(processors: JavaMap[], lines: readonly string[]): JavaMap[] {
  const engine = createEngine();
  const inputs = lines.map((message) => ({ source: { message }, metadata: {} }));
  return simulate(engine, engine.compile('sample', { processors }), inputs).flatMap(({ documents }) =>
    documents.map((document) => {
      document.takeMetadata();
      return document.ctx;
    }),
  );
}
