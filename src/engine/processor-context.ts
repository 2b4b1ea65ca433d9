import { BoundedCache } from '../java/bounded-cache.js';
import { type JavaException, parseException } from '../java/exception.js';
import type { Value } from '../java/values.js';
import type { Step } from './define-processor.js';
import type { IngestDocument } from './document.js';
import type { Engine } from './engine.js';
import { Field } from './fields/field.js';
import { FlexibleField } from './fields/flexible-field.js';
import { type FieldsWriter, fieldsWriter } from './generate/fields-writer.js';
import { FixedField } from './generate/fixed-field.js';
import type { Processor } from './processor.js';
import type { Resources } from './resources.js';
import { compileTemplate, type Template } from './templates/template.js';
import { type Transform, transformStep } from './transform-step.js';

export interface TransformOptions {
  field: string;
  target_field?: string;
  ignore_missing?: boolean;
  /** Set by a processor whose transform takes the document, and may change more of it than the target. */
  changesDocument?: boolean;
}

export interface PipelineScope {
  readonly engine: Engine;
  readonly pipelineId: string;
  /** Whether the pipeline has `field_access_pattern: flexible`. */
  readonly flexible: boolean;
}

const classicFields = new BoundedCache(4096, (path: string) => new Field(path));
const flexibleFields = new BoundedCache(4096, (path: string) => new FlexibleField(path));

/** What a processor's `compile` builds its step from. */
export class ProcessorContext {
  constructor(
    readonly scope: PipelineScope,
    readonly type: string,
    readonly tag: string | undefined,
    /** Compiles the processor that an option holds. */
    readonly nested: (option: string, definition: Value) => Processor,
  ) {}

  get resources(): Resources {
    return this.scope.engine.resources;
  }

  /** The error that refuses this processor when its pipeline is stored. */
  refusal(option: string | undefined, reason: string): JavaException {
    return this.attribute(parseException(option === undefined ? reason : `[${option}] ${reason}`), option);
  }

  /** Marks an exception of any class as this processor's refusal. */
  attribute(exception: JavaException, option?: string): JavaException {
    exception.details = {
      property_name: option,
      processor_type: this.type,
      processor_tag: this.tag,
      ...exception.details,
    };
    return exception;
  }

  /** For a path that the options give. */
  field(path: string): Field {
    return this.scope.flexible ? new FlexibleField(path) : new FixedField(path);
  }

  /** For a path that is known only once the document is there. */
  dynamicField(path: string): Field {
    return (this.scope.flexible ? flexibleFields : classicFields).get(path);
  }

  /** For a path that may hold templates. */
  templatedField(path: string): (document: IngestDocument) => Field {
    const template = this.template(path);
    if (template.constant === undefined) return (document) => this.dynamicField(template.render(document));
    const field = this.field(path);
    return () => field;
  }

  /** `undefined` when the path holds a template. */
  fixedField(path: string): Field | undefined {
    return this.template(path).constant === undefined ? undefined : this.field(path);
  }

  template(source: string): Template {
    return compileTemplate(source);
  }

  /** Faster than setting the fields one by one. */
  fieldsWriter(paths: readonly string[]): FieldsWriter {
    return fieldsWriter(paths.map((path) => this.field(path)));
  }

  /**
   * The step of most processors: read `field`, honour `ignore_missing`, and write the result to `target_field`.
   * `whenNull` is the reason of the failure for a null, which each processor words differently.
   */
  transform(options: TransformOptions, whenNull: string, transform: Transform): Step {
    return transformStep({ ...this.transformation(options, whenNull), stringsOnly: false }, transform);
  }

  /** As `transform`, for a field that must hold a string. */
  transformString(options: TransformOptions, whenNull: string, transform: Transform<string>): Step {
    return transformStep({ ...this.transformation(options, whenNull), stringsOnly: true }, transform as Transform);
  }

  private transformation(
    { field, target_field, ignore_missing = false, changesDocument = false }: TransformOptions,
    whenNull: string,
  ) {
    return {
      source: this.field(field),
      target: this.field(target_field ?? field),
      ignoreMissing: ignore_missing,
      changesDocument,
      whenNull,
    };
  }
}
