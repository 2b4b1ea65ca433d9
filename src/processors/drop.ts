import { defineProcessor } from '../engine/define-processor.js';

export const drop = defineProcessor({
  name: 'drop',
  summary: 'Discards the document without an error. Its bulk item says `noop`.',
  options: { properties: {} },
  examples: [
    { title: 'Debug lines', options: { if: "ctx.level == 'debug'" }, input: { level: 'debug' }, output: null },
  ],
  compile: () => (document) => {
    document.flow = 'dropped';
  },
});
