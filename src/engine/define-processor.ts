import type { JavaException } from '../java/exception.js';
import type { JavaMap, Value } from '../java/values.js';
import type { IngestDocument } from './document.js';
import type { Pipeline } from './pipeline.js';
import type { ProcessorContext } from './processor-context.js';

/** A step may throw its failure, but returning it is many times cheaper: do so for any that real logs cause. */
export type Outcome = JavaException | undefined | void;

export interface Step {
  (document: IngestDocument): Outcome;
  /** For a step that only runs another pipeline: that pipeline, unless the step would find none. */
  readonly callee?: (document: IngestDocument) => Pipeline | undefined;
}

type TypeName = 'string' | 'boolean' | 'integer' | 'number' | 'array' | 'object';

/** The part of JSON Schema that options use. With no `type`, any value will do. */
export interface OptionSchema {
  readonly type?: TypeName | readonly TypeName[];
  readonly items?: OptionSchema;
  readonly additionalProperties?: OptionSchema;
  readonly enum?: readonly string[];
  readonly default?: unknown;
  readonly description?: string;
  /** Set on an option that Elasticsearch lacks. */
  readonly origin?: Origin;
}

export interface OptionsSchema {
  readonly required?: readonly string[];
  readonly properties: Readonly<Record<string, OptionSchema>>;
}

export type Origin = 'Headrace' | 'OpenSearch' | 'VirtualMetric' | 'Elasticsearch 5';

type TypeNamed<Name, Schema> = Name extends 'string'
  ? Schema extends { enum: readonly (infer Choice)[] }
    ? Choice
    : string
  : Name extends 'boolean'
    ? boolean
    : Name extends 'integer' | 'number'
      ? number
      : Name extends 'array'
        ? (Schema extends { items: infer Item } ? TypeOf<Item> : Value)[]
        : Schema extends { additionalProperties: infer Item }
          ? Record<string, TypeOf<Item>>
          : JavaMap;

type TypeOf<Schema> = Schema extends { type: infer Names }
  ? TypeNamed<Names extends readonly (infer Name)[] ? Name : Names, Schema>
  : NonNullable<Value>;

type AlwaysSet<Schema extends OptionsSchema> =
  | (Schema extends { required: readonly (infer Name)[] } ? Name : never)
  | {
      [Name in keyof Schema['properties']]: Schema['properties'][Name] extends { default: unknown } ? Name : never;
    }[keyof Schema['properties']];

export type OptionsOf<Schema extends OptionsSchema> = {
  [Name in keyof Schema['properties']]:
    | TypeOf<Schema['properties'][Name]>
    | (Name extends AlwaysSet<Schema> ? never : undefined);
};

/** Runs as a test and appears in the docs. It gives `output` (null for a dropped document), `outputs` or `error`. */
export interface Example {
  readonly title: string;
  readonly options: JavaMap;
  readonly input: JavaMap;
  readonly output?: JavaMap | null;
  readonly outputs?: readonly JavaMap[];
  readonly error?: { readonly type: string; readonly reason?: string };
  /** The `_index` and `_id` that the document starts with, and the metadata that it, or each output, must end with. */
  readonly index?: string;
  readonly id?: string;
  readonly metadata?: JavaMap | readonly JavaMap[];
  /** What the example needs around it: other pipelines by id, and text files by name. */
  readonly pipelines?: Readonly<Record<string, JavaMap>>;
  readonly files?: Readonly<Record<string, string>>;
}

export interface ProcessorDefinition<Schema extends OptionsSchema = OptionsSchema> {
  readonly name: string;
  /** Other products' spellings of the name. */
  readonly aliases?: readonly string[];
  /** Set on a processor that Elasticsearch lacks. */
  readonly origin?: Origin;
  readonly summary: string;
  /** Markdown for the processor's page: limits, and behaviour that the options do not show. */
  readonly notes?: string;
  readonly options: Schema;
  /** The option that a bare string stands for, as in `{"script": "ctx.a = 1"}`. */
  readonly shorthand?: string;
  readonly examples: readonly Example[];
  /** Runs once, when the pipeline is stored or first used. It throws what Elasticsearch refuses to store. */
  compile(options: OptionsOf<Schema>, context: ProcessorContext): Step;
}

/** The pipeline handles the options that every processor has, so `compile` sees only those declared here. */
export function defineProcessor<const Schema extends OptionsSchema>(
  definition: ProcessorDefinition<Schema>,
): ProcessorDefinition {
  return definition as unknown as ProcessorDefinition;
}
