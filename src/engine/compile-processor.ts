import { asJavaException, JavaException, parseException } from '../java/exception.js';
import { keysOf, putKey } from '../java/maps.js';
import { classNameOf } from '../java/objects.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { COMMON_OPTIONS } from './common-options.js';
import type { OptionsOf, OptionsSchema, ProcessorDefinition } from './define-processor.js';
import { didYouMean } from './nearest-name.js';
import { readOptions, unknownOptions } from './options.js';
import { Counters, type Location, type Processor } from './processor.js';
import { type PipelineScope, ProcessorContext } from './processor-context.js';

const locations = new WeakMap<JavaException, Location>();

/** Where in a definition the cause of a refusal stands: at an option if one is to blame, else at its processor. */
export function locationOf(refusal: JavaException): Location {
  return locations.get(refusal) ?? [];
}

export function locate(refusal: JavaException, location: Location): JavaException {
  if (!locations.has(refusal)) locations.set(refusal, location);
  return refusal;
}

/** An entry is `{type: options}`. Elasticsearch takes any number of types in one entry. */
export function compileProcessors(entries: readonly Value[], location: Location, scope: PipelineScope): Processor[] {
  return entries.flatMap((entry, index) => {
    const entryLocation = [...location, index];
    if (!isMap(entry)) throw locate(notAMap('processor', entry), entryLocation);
    return keysOf(entry).map((type) => compileProcessor(type, entry[type] ?? null, entryLocation, scope));
  });
}

function notAMap(subject: string, value: Value): JavaException {
  const found = value === null ? 'null' : `of type [${classNameOf(value)}]`;
  return parseException(`${subject} isn't a map, but ${found}`);
}

function compileProcessor(type: string, body: Value, location: Location, scope: PipelineScope): Processor {
  try {
    return build(type, body, location, scope);
  } catch (thrown) {
    const refusal = asJavaException(thrown);
    const option = refusal.details?.property_name;
    refusal.details = { processor_type: type, processor_tag: tagOf(body), ...refusal.details };
    throw locate(refusal, typeof option === 'string' ? [...location, type, option] : [...location, type]);
  }
}

function tagOf(body: Value): string | undefined {
  return isMap(body) && typeof body.tag === 'string' ? body.tag : undefined;
}

function build(type: string, body: Value, location: Location, scope: PipelineScope): Processor {
  const { processors, compileCondition } = scope.engine.language;
  const definition = processors.get(type);
  if (definition === undefined) {
    throw parseException(`No processor type exists with name [${type}]${didYouMean(type, processors.keys())}`);
  }
  const written = optionsIn(body, definition);
  const nested: Processor[] = [];
  const context: ProcessorContext = new ProcessorContext(scope, type, tagOf(written), (option, entry) => {
    const types = isMap(entry) ? keysOf(entry) : [];
    if (!isMap(entry) || types.length !== 1) throw context.refusal(option, 'Must specify exactly one processor type');
    const processor = compileProcessor(types[0], entry[types[0]] ?? null, [...location, type, option], scope);
    nested.push(processor);
    return processor;
  });
  const refuse = context.refusal.bind(context);
  const common = readOptions(COMMON_OPTIONS, written, refuse) as OptionsOf<typeof COMMON_OPTIONS>;
  const handlers = (option: 'on_failure' | 'on_success') =>
    compileProcessors(common[option] ?? [], [...location, type, option], scope);

  const onFailure = handlers('on_failure');
  if (common.on_failure && onFailure.length === 0) throw refuse('on_failure', 'processors list cannot be empty');
  const step = explainingTypos(definition, written, () =>
    definition.compile(readOptions(definition.options, written, refuse) as OptionsOf<OptionsSchema>, context),
  );
  return {
    type,
    tag: common.tag,
    description: common.description,
    location,
    options: written,
    condition:
      common.if === undefined
        ? undefined
        : atOption([...location, type, 'if'], () => compileCondition(common.if ?? null, context)),
    step,
    ignoreFailure: common.ignore_failure,
    onFailure,
    onSuccess: handlers('on_success'),
    nested,
    counters: new Counters(),
  };
}

function atOption<Result>(location: Location, compile: () => Result): Result {
  try {
    return compile();
  } catch (thrown) {
    throw locate(asJavaException(thrown), location);
  }
}

/** Refuses unknown options, and names the misspelt one behind a required option that seems missing. */
function explainingTypos<Result>(definition: ProcessorDefinition, written: JavaMap, compile: () => Result): Result {
  const unknown = unknownOptions(written, COMMON_OPTIONS, definition.options);
  let result: Result;
  try {
    result = compile();
  } catch (thrown) {
    if (!(thrown instanceof JavaException) || !thrown.message?.endsWith('required property is missing')) throw thrown;
    const missing = String(thrown.details?.property_name);
    const typo = unknown.find((name) => didYouMean(name, [missing]) !== '');
    if (typo === undefined) throw thrown;
    throw parseException(`${thrown.message}; [${typo}] is unknown${didYouMean(typo, [missing])}`, {
      details: { ...thrown.details },
    });
  }
  if (unknown.length === 0) return result;
  const known = [...Object.keys(definition.options.properties), ...Object.keys(COMMON_OPTIONS.properties)];
  throw parseException(
    `processor [${definition.name}] doesn't support one or more provided configuration parameters [${unknown.join(', ')}]${didYouMean(unknown[0], known)}`,
    { details: { property_name: unknown[0] } },
  );
}

function optionsIn(body: Value, definition: ProcessorDefinition): JavaMap {
  if (isMap(body)) return body;
  if (typeof body === 'string' && definition.shorthand) return { [definition.shorthand]: body };
  // VirtualMetric writes options as a list of one-key maps, and YAML gives null for a processor without any.
  if (body === null && definition.origin === 'VirtualMetric') return {};
  if (!Array.isArray(body) || body.length === 0 || !body.every(isMap)) throw notAMap('property', body);
  const options: JavaMap = {};
  for (const part of body) for (const key of keysOf(part)) putKey(options, key, part[key] ?? null);
  return options;
}
