import { defineProcessor } from '../engine/define-processor.js';

export const returnEarly = defineProcessor({
  name: 'return',
  origin: 'VirtualMetric',
  summary: 'Ends this pipeline, after its own `on_success` has run. The document is kept.',
  notes: 'Unlike `terminate`, it also ends an `on_failure` list that it stands in.',
  options: {
    properties: { ignore_missing: { type: 'boolean', description: 'Accepted, without effect: no field is read.' } },
  },
  examples: [
    {
      title: 'A last step on the way out',
      options: { on_success: [{ set: { field: 'stage', value: 'early' } }] },
      input: {},
      output: { stage: 'early' },
    },
  ],
  compile: () => (document) => {
    if (document.flow !== 'rerouted') document.flow = 'returned';
  },
});
