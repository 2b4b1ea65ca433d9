/** A bulk's action, with what the request's path and query add to it. */

import { type Metadata, ONLY_IF_ABSENT } from '../../engine/metadata.js';
import { illegalArgument } from '../../java/exception.js';
import { wholeNumber } from '../../java/json-reader.js';
import { writeJson } from '../../java/json-write.js';
import { isEmptyMap } from '../../java/maps.js';
import { isNumber } from '../../java/numbers.js';
import { stringOf } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import type { Operation } from '../../rest/action-line.js';
import { hasUnknownKey, parseActionLine } from '../../rest/action-line.js';
import type { Flavor } from '../../rest/connection.js';
import { validationFailed } from '../../rest/request-text.js';
import type { BulkInput } from '../../threads/messages.js';

/** `_type` is gone from every current cluster, and the executed pipelines are listed here. */
const NEVER_FORWARDED = ['_type', 'list_executed_pipelines'];
/** One of these would make OpenSearch refuse the whole request. */
const ELASTICSEARCH_ONLY = ['dynamic_templates', 'dynamic_template_params', 'require_data_stream'];
const DEPEND_ON_ID = ['_id', 'version', 'version_type', 'if_seq_no', 'if_primary_term'];
const textOf = (value: Value | undefined) => (value === undefined || value === null ? undefined : stringOf(value));

/** Half a character in an index's name is more than a cluster can save in its state, and stalls it. */
export const isSoundIndex = (name: string) => !/\p{Surrogate}/u.test(name);
export const unsoundIndex = () => validationFailed('the index name is not valid Unicode');

/** Immutable, so that identical lines share one. */
export class Action {
  readonly operation: Operation;
  readonly index: string;
  readonly hasSoundIndex: boolean;
  readonly id: string | undefined;
  /** As asked for by the line or the query. */
  readonly pipeline: string | undefined;
  readonly listsPipelines: boolean;
  readonly metadata: Metadata;
  /** In front of OpenSearch, the line's `dynamic_templates`, which cannot be forwarded. */
  readonly pickedTemplates: JavaMap | undefined;
  /** Whether the line can be forwarded as it came. */
  readonly isFitToForward: boolean;
  /** Not so an update, or what a cluster may treat in a way that we do not know. */
  readonly isUsual: boolean;
  /** Whether the line has no id, and nothing that an id could be at odds with. */
  readonly takesAnyId: boolean;
  private lastLine: { pipeline: string | undefined; text: string } | undefined;

  private constructor(
    private readonly verb: Operation,
    /** The keys to forward. */
    readonly keys: JavaMap,
    { defaults, flavor }: BulkInput,
  ) {
    const index = textOf(keys._index) ?? defaults.index;
    if (index === undefined) throw validationFailed('index is missing');
    this.operation = verb === 'index' && keys.op_type === 'create' ? 'create' : verb;
    this.index = index;
    this.hasSoundIndex = isSoundIndex(index);
    this.id = textOf(keys._id);
    // rsyslog sends an empty name for none.
    this.pipeline = textOf(keys.pipeline) || defaults.pipeline || undefined;
    this.listsPipelines = String(keys.list_executed_pipelines ?? defaults.listsPipelines) === 'true';
    // In the line, where a pipeline can take it away again.
    const lacksRouting = defaults.routing !== undefined && textOf(keys.routing) === undefined;
    if (lacksRouting) keys.routing = defaults.routing;
    this.metadata = {
      _index: index,
      _id: this.id,
      _routing: textOf(keys.routing),
      _version: versionOf(keys.version) ?? (this.operation === 'create' ? ONLY_IF_ABSENT : undefined),
      _version_type: textOf(keys.version_type) ?? 'internal',
    };
    // OpenSearch runs no pipelines for a name with date math.
    const isOdd = hasUnknownKey(keys) || (flavor === 'opensearch' && index[0] === '<');
    this.isUsual = verb !== 'update' && !isOdd;
    this.takesAnyId = this.hasSoundIndex && DEPEND_ON_ID.every((key) => keys[key] === undefined);
    const { dynamic_templates: picked } = keys;
    this.pickedTemplates = flavor === 'opensearch' && isMap(picked) && !isEmptyMap(picked) ? picked : undefined;
    this.isFitToForward = !removeRefusedKeys(keys, flavor) && !lacksRouting && textOf(keys.pipeline) === this.pipeline;
  }

  /** Throws what fails the whole request. */
  static parse(text: string, lineNumber: number, input: BulkInput): Action {
    const { verb, keys } = parseActionLine(text, lineNumber, input.flavor !== 'embedded' && !input.isLimited);
    return new Action(verb, keys, input);
  }

  /** The line to forward, which tells the cluster what pipeline is left for it to run. */
  lineWith(pipeline: string | undefined): string {
    if (this.lastLine === undefined || this.lastLine.pipeline !== pipeline) {
      this.lastLine = { pipeline, text: this.lineOf({ ...this.keys, pipeline }) };
    }
    return this.lastLine.text;
  }

  /** Only if it `takesAnyId`. */
  lineWithId(pipeline: string | undefined, id: string): string {
    const start = this.lineWith(pipeline).slice(0, -'}}'.length);
    return `${start}${start.endsWith('{') ? '' : ','}"_id":${JSON.stringify(id)}}}`;
  }

  lineOf(keys: JavaMap): string {
    return `{"${this.verb}":${writeJson(keys)}}`;
  }
}

function versionOf(written: Value | undefined): Value | undefined {
  if (written === undefined || written === null) return undefined;
  if (isNumber(written)) return written;
  if (typeof written === 'string' && /^-?\d{1,19}$/.test(written)) return wholeNumber(written);
  throw illegalArgument(`[version] must be a whole number, but was [${stringOf(written)}]`);
}

/** Tells whether there were any. */
function removeRefusedKeys(keys: JavaMap, flavor: Flavor): boolean {
  const refused = flavor === 'elasticsearch' ? NEVER_FORWARDED : [...NEVER_FORWARDED, ...ELASTICSEARCH_ONLY];
  const found = refused.filter((key) => keys[key] !== undefined);
  for (const key of found) keys[key] = undefined;
  return found.length > 0;
}
