import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { run } from '../../support/pipelines.js';
import { expressionsByTopic, outcomeOf, processorFor, RECORDING } from './cases.js';

const recorded = JSON.parse(readFileSync(RECORDING, 'utf8'));

const asInElasticsearch = (outcome) =>
  outcome.replace(/implicitly(?= cast def \S+ to java.lang.Integer)/, 'explicitly');

for (const [topic, lines] of expressionsByTopic()) {
  test(`${topic}: agrees with the recording of OpenSearch 3.6`, () => {
    const differences = lines.flatMap((line) => {
      const { source, error, refused } = run([processorFor(line)]);
      const ours = outcomeOf({ source, error: error ?? refused });
      return ours === asInElasticsearch(recorded[line]) ? [] : { line, ours, recorded: recorded[line] };
    });
    assert.deepEqual(differences, []);
  });
}
