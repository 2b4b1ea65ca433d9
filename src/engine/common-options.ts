import type { OptionsSchema } from './define-processor.js';

/** The options that every processor has. */
export const COMMON_OPTIONS = {
  properties: {
    if: { type: ['string', 'object'], description: 'A Painless condition. The processor runs only when it is true.' },
    tag: { type: 'string', description: 'Names the processor in errors and statistics.' },
    description: { type: 'string', description: 'A note for readers.' },
    ignore_failure: { type: 'boolean', default: false, description: 'Go on when the processor fails.' },
    on_failure: { type: 'array', description: 'Processors to run when this one fails.' },
    on_success: { type: 'array', origin: 'VirtualMetric', description: 'Processors to run when this one succeeds.' },
  },
} as const satisfies OptionsSchema;

export const PIPELINE_OPTIONS = {
  required: ['processors'],
  properties: {
    description: { type: 'string', description: 'A note for readers.' },
    version: { type: 'integer', description: 'Your own version number, which `if_version` is compared with.' },
    _meta: { type: 'object', description: 'Anything you want to keep with the pipeline.' },
    deprecated: { type: 'boolean', description: 'Marks the pipeline as deprecated.' },
    field_access_pattern: {
      type: 'string',
      default: 'classic',
      description: '`classic`, or `flexible` to let field paths find keys that hold dots.',
    },
    processors: { type: 'array', description: 'Run in order on each document.' },
    on_failure: { type: 'array', description: 'Processors to run, in place of the rest, when one fails.' },
  },
} as const satisfies OptionsSchema;
