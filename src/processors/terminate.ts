import { defineProcessor } from '../engine/define-processor.js';

export const terminate = defineProcessor({
  name: 'terminate',
  summary: 'Skips the rest of this pipeline. The document is kept, and a calling pipeline goes on.',
  options: { properties: {} },
  examples: [
    {
      title: 'Already parsed',
      options: { if: 'ctx.parsed == true' },
      input: { parsed: true },
      output: { parsed: true },
    },
  ],
  compile: () => (document) => {
    if (document.flow === 'continue') document.flow = 'terminated';
  },
});
