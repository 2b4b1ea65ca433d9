/** The JSON Schema of a pipeline, for editors and for openapi.yaml. It follows from the processors' declarations. */

import { COMMON_OPTIONS, PIPELINE_OPTIONS } from '../engine/common-options.js';
import type { OptionSchema, OptionsSchema, Origin, ProcessorDefinition } from '../engine/define-processor.js';
import { PROCESSORS } from './index.js';

export interface JsonSchema {
  $ref?: string;
  type?: string | readonly string[];
  description?: string;
  properties?: Record<string, JsonSchema>;
  required?: readonly string[];
  additionalProperties?: JsonSchema | false;
  items?: JsonSchema;
  enum?: readonly string[];
  default?: unknown;
  $defs?: Record<string, JsonSchema>;
}

const PROCESSOR_LISTS = ['processors', 'on_failure', 'on_success'];

/** `Pipeline`, `Processor` and one schema for each processor. They refer to one another under `referencePrefix`. */
export function pipelineSchemas(referencePrefix: string): Record<string, JsonSchema> {
  const reference = (name: string): JsonSchema => ({ $ref: referencePrefix + name });
  const anyProcessor = reference('Processor');
  const byName = PROCESSORS.flatMap((processor) =>
    [processor.name, ...(processor.aliases ?? [])].map((name) => [name, reference(schemaName(processor))]),
  );
  return {
    Pipeline: objectSchema(PIPELINE_OPTIONS, anyProcessor),
    Processor: { type: 'object', properties: Object.fromEntries(byName), additionalProperties: false },
    ...Object.fromEntries(PROCESSORS.map((each) => [schemaName(each), processorSchema(each, anyProcessor)])),
  };
}

/** As one self-contained document. */
export function pipelineJsonSchema(): JsonSchema {
  return { $ref: '#/$defs/Pipeline', $defs: pipelineSchemas('#/$defs/') };
}

/** `date_index_name` gives `DateIndexNameProcessor`. */
function schemaName({ name }: ProcessorDefinition): string {
  return `${name.replace(/(?:^|_)(.)/g, (_match, letter) => letter.toUpperCase())}Processor`;
}

function processorSchema({ options, summary, origin, shorthand }: ProcessorDefinition, anyProcessor: JsonSchema) {
  const properties = { ...options.properties, ...COMMON_OPTIONS.properties };
  return {
    ...objectSchema({ ...options, properties }, anyProcessor),
    type: shorthand === undefined ? 'object' : ['object', 'string'],
    description: withOrigin(summary, origin),
  };
}

function objectSchema({ required, properties }: OptionsSchema, anyProcessor: JsonSchema): JsonSchema {
  const schemaOf = (name: string, { origin, description, ...option }: OptionSchema): JsonSchema => ({
    ...option,
    ...(description !== undefined && { description: withOrigin(description, origin) }),
    ...(PROCESSOR_LISTS.includes(name) && { items: anyProcessor }),
    ...(name === 'processor' && anyProcessor),
  });
  return {
    type: 'object',
    ...(required?.length && { required }),
    properties: Object.fromEntries(Object.entries(properties).map(([name, option]) => [name, schemaOf(name, option)])),
    additionalProperties: false,
  };
}

function withOrigin(description: string, origin: Origin | undefined): string {
  return origin === undefined ? description : `${description} (From ${origin}; Elasticsearch 9 lacks it.)`;
}
