import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import { PROCESSORS } from '#src/processors/index.js';
import { pipelineJsonSchema } from '#src/processors/json-schema.js';

const isValid = new Ajv({ allowUnionTypes: true, inlineRefs: false }).compile(pipelineJsonSchema());

test("the schema accepts every processor's working examples", () => {
  for (const { name, examples } of PROCESSORS) {
    for (const { title, options } of examples.filter(({ error }) => error === undefined)) {
      assert.ok(isValid({ processors: [{ [name]: options }] }), `${name}: ${title}: ${JSON.stringify(isValid.errors)}`);
    }
  }
});

test('the schema refuses mistakes at any depth', () => {
  const mistakes = [{ lowercas: { field: 'a' } }, { lowercase: {} }, { lowercase: { field: 'a', feild: 'a' } }];
  for (const mistake of mistakes) {
    assert.ok(!isValid({ processors: [{ drop: { on_failure: [mistake] } }] }));
    assert.ok(!isValid({ processors: [{ foreach: { field: 'a', processor: mistake } }] }));
  }
});
