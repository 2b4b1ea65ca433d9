import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { PROCESSORS } from '#src/processors/index.js';
import { run } from '../support/pipelines.js';

for (const { name, examples } of PROCESSORS) {
  describe(name, () => {
    test('has an example', () => assert.ok(examples.length > 0));
    for (const { title, options, input, output, outputs, error, metadata = {}, ...surroundings } of examples) {
      test(title, () => {
        const result = run([{ [name]: options }], input, surroundings);
        const failure = result.error ?? result.refused;
        if (error) {
          assert.equal(failure?.type, error.type);
          if (error.reason) assert.equal(failure.reason, error.reason);
          return;
        }
        assert.equal(failure, undefined);
        assert.deepEqual(outputs ? result.sources : result.source, outputs ?? output);
        for (const [index, expected] of [metadata].flat().entries()) {
          for (const [key, value] of Object.entries(expected)) assert.deepEqual(result.allMetadata[index][key], value);
        }
      });
    }
  });
}
