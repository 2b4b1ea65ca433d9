import { defineProcessor, type Step } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import { illegalState } from '../java/exception.js';

export const pipeline = defineProcessor({
  name: 'pipeline',
  summary: 'Runs another stored pipeline, then goes on with this one.',
  options: {
    required: ['name'],
    properties: {
      name: { type: 'string', description: 'The id of the pipeline. It may hold templates.' },
      ignore_missing_pipeline: {
        type: 'boolean',
        default: false,
        description: 'Do nothing when there is no such pipeline.',
      },
    },
  },
  examples: [
    {
      title: 'Chosen by a field',
      options: { name: 'parse-{{{app}}}' },
      pipelines: { 'parse-shop': { processors: [{ set: { field: 'team', value: 'sales' } }] } },
      input: { app: 'shop' },
      output: { app: 'shop', team: 'sales' },
    },
    {
      title: 'A missing pipeline fails',
      options: { name: 'absent' },
      input: {},
      error: { type: 'illegal_state_exception' },
    },
  ],
  compile(options, context) {
    const name = context.template(options.name);
    const { engine } = context.scope;

    const step: Step = (document) => {
      const id = name.render(document);
      const { callRouter } = document;
      if (callRouter?.runsHere(id, document) === false) return callRouter.runElsewhere(id, document);
      const called = engine.pipeline(id);
      if (called !== undefined) return called.run(document);
      if (!options.ignore_missing_pipeline)
        return illegalState(`Pipeline processor configured for non-existent pipeline [${id}]`);
    };
    // Without a callee, the step itself makes the call.
    const callee = (document: IngestDocument) =>
      document.callRouter === undefined ? engine.usablePipeline(name.render(document)) : undefined;
    return Object.assign(step, { callee });
  },
});
