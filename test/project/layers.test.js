import assert from 'node:assert/strict';
import { test } from 'node:test';
import { circlesIn, faultsIn } from '../../scripts/layers.js';

test('an import may go down the layers, or stay in its folder', () => {
  const source = "import { a } from '../../java/values.js';\nimport { b } from '../engine.js';\nimport 'node:vm';";
  assert.deepEqual(faultsIn('src/engine/fields/field.ts', source), []);
  assert.deepEqual(faultsIn('src/server/app.ts', "import type { JOBS } from '../worker/jobs/index.js';"), []);
});

const REFUSED = [
  ['goes up', 'src/engine/engine.ts', "import { a } from '../processors/index.js';", /not below src\/engine/],
  ['goes up for a type', 'src/server/app.ts', "import type {\n  A,\n} from '../../routes/index.js';", /routes is not/],
  ['goes up lazily', 'src/java/maps.ts', "const a = await import('../engine/engine.js');", /not below src\/java/],
  ['goes up as an export', 'src/rest/bodies.ts', "export * from '#src/server/app.js';", /not below src\/rest/],
  ['could close a circle', 'src/cluster/cluster.ts', "import { a } from '../embedded/index.js';", /not below/],
  ['runs worker code elsewhere', 'src/server/app.ts', "import { a } from '../worker/state.js';", /only worker threads/],
  ['gives a processor HTTP', 'src/processors/set.ts', "import { request } from 'undici';", /no network/],
  ['gives the engine threads', 'src/engine/engine.ts', "import { Worker } from 'node:worker_threads';", /no thread/],
  ['stands in an unplaced folder', 'src/misc/a.ts', '', /has no place/],
];
for (const [what, path, source, fault] of REFUSED) {
  test(`an import that ${what} is refused`, () => assert.match(faultsIn(path, source).join(), fault));
}

test('folders within a layer may not depend on one another in a circle', () => {
  const importing = (from, to) => [`src/server/${from}/a.ts`, `import { a } from '../${to}/a.js';`];
  const chain = [importing('write', 'pipelines'), importing('pipelines', 'pool')];
  assert.deepEqual(circlesIn([...chain, importing('write', 'pool')]), []);
  const faults = circlesIn([...chain, importing('pool', 'write'), importing('status', 'pool')]);
  assert.equal(faults.length, 3);
  assert.equal(faults[2], 'src/server/pool/a.ts:1: imports src/server/write, which leads back to src/server/pool');
});
