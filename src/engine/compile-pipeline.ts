import { parseException } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import { PIPELINE_OPTIONS } from './common-options.js';
import { compileProcessors, locate } from './compile-processor.js';
import type { OptionsOf } from './define-processor.js';
import type { Engine } from './engine.js';
import { didYouMean } from './nearest-name.js';
import { type Refuse, readOptions, unknownOptions } from './options.js';
import { Pipeline } from './pipeline.js';

const refuse: Refuse = (option = '', reason) =>
  locate(parseException(`[${option}] ${reason}`, { details: { property_name: option } }), [option]);

/** Throws what Elasticsearch answers when it refuses to store the definition. */
export function compilePipeline(id: string, definition: JavaMap, engine: Engine): Pipeline {
  const options = readOptions(PIPELINE_OPTIONS, definition, refuse) as OptionsOf<typeof PIPELINE_OPTIONS>;
  const refuseAt = (option: string, reason: string) => locate(parseException(`pipeline [${id}] ${reason}`), [option]);

  const pattern = options.field_access_pattern;
  if (pattern !== 'classic' && pattern !== 'flexible') {
    throw refuseAt(
      'field_access_pattern',
      `doesn't support value of [${pattern}] for parameter [field_access_pattern]`,
    );
  }
  const scope = { engine, pipelineId: id, flexible: pattern === 'flexible' };
  const processors = compileProcessors(options.processors, ['processors'], scope);
  const onFailure = compileProcessors(options.on_failure ?? [], ['on_failure'], scope);

  const unknown = unknownOptions(definition, PIPELINE_OPTIONS);
  if (unknown.length > 0) {
    const hint = didYouMean(unknown[0], Object.keys(PIPELINE_OPTIONS.properties));
    throw refuseAt(
      unknown[0],
      `doesn't support one or more provided configuration parameters [${unknown.join(', ')}]${hint}`,
    );
  }
  if (options.on_failure && onFailure.length === 0)
    throw refuseAt('on_failure', 'cannot have an empty on_failure option defined');
  return new Pipeline(id, processors, onFailure, engine.limits);
}
