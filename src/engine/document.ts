import { illegalArgument, type JavaException } from '../java/exception.js';
import { keysOf, removeKey } from '../java/maps.js';
import { deepCopy, stringOf } from '../java/objects.js';
import { nowInUtc } from '../java/time/clock.js';
import type { JavaMap } from '../java/values.js';
import type { Family } from './family.js';
import { ANY_VERSION, METADATA_KEYS, type Metadata } from './metadata.js';
import type { Observer } from './processor.js';

/** What becomes of the processors that have not run yet. */
export type Flow =
  | 'continue'
  /** The rest of this pipeline is skipped; its caller goes on. */
  | 'terminated'
  /** As `terminated`, but it also ends the `on_failure` list that it came from. */
  | 'returned'
  /** The rest of this pipeline and of its callers is skipped, and the new index's pipelines are due. */
  | 'rerouted'
  | 'dropped'
  /** The `children` go on in this document's place. */
  | 'fanned-out';

/** Steps in when a `pipeline` processor calls one that runs somewhere else. */
export interface CallRouter {
  runsHere(id: string, document: IngestDocument): boolean;
  runElsewhere(id: string, document: IngestDocument): JavaException | undefined;
}

export class IngestDocument {
  flow: Flow = 'continue';
  /** The ids of the running pipelines, outermost first. */
  pipelines: string[] = [];
  /** Those of a fanned-out document. Each has a flow of its own, and none has children. */
  children: IngestDocument[] | undefined = undefined;
  /** The failure that no handler has dealt with so far, on a child or on one of several that run together. */
  failure: JavaException | undefined = undefined;
  /** The first failure that an `on_failure` list took over. The tools show it, as the document looks like a success. */
  handled: JavaException | undefined = undefined;
  observer: Observer | undefined = undefined;
  callRouter: CallRouter | undefined = undefined;
  /** Shared by all that came of one original document. A fan-out makes it, if there is none. */
  family: Family | undefined = undefined;

  /** The source's own keys that are named as metadata, such as `_type`. Paths, templates and `ctx` do not see them. */
  hiddenSource: JavaMap | undefined = undefined;

  /** `ctx` holds the source and the metadata side by side, as scripts see them. `ingest` is `_ingest`. */
  private constructor(
    readonly ctx: JavaMap,
    readonly ingest: JavaMap,
  ) {}

  /** Takes `source` over, without a copy. */
  static of(source: JavaMap, metadata: Metadata): IngestDocument {
    const hiddenSource = hasMetadata(source) ? takeMetadataNames(source) : undefined;
    source._index = metadata._index ?? null;
    source._id = metadata._id ?? null;
    source._version = metadata._version ?? ANY_VERSION;
    if (metadata._version_type !== undefined) source._version_type = metadata._version_type;
    if (metadata._routing !== undefined) source._routing = metadata._routing;
    if (metadata._if_seq_no !== undefined) source._if_seq_no = metadata._if_seq_no;
    if (metadata._if_primary_term !== undefined) source._if_primary_term = metadata._if_primary_term;
    if (metadata._dynamic_templates !== undefined) source._dynamic_templates = metadata._dynamic_templates;
    const document = new IngestDocument(source, { timestamp: nowInUtc(), pipeline: undefined });
    document.hiddenSource = hiddenSource;
    document.checkHiddenSource();
    return document;
  }

  /** Throws when the source has a key that the metadata has too. */
  checkHiddenSource(): void {
    const { hiddenSource, ctx } = this;
    if (hiddenSource === undefined) return;
    const clashes = keysOf(hiddenSource).filter((key) => key !== '_type' && ctx[key] !== undefined);
    if (clashes.length === 0) return;
    const shown = clashes.sort().map((key) => `${key}:${stringOf(hiddenSource[key] ?? null)}`);
    throw illegalArgument(`unexpected metadata [${shown.join(', ')}] in source`);
  }

  copy(): IngestDocument {
    const copy = new IngestDocument(deepCopy(this.ctx), deepCopy(this.ingest));
    copy.callRouter = this.callRouter;
    copy.pipelines = [...this.pipelines];
    copy.family = this.family;
    copy.hiddenSource = this.hiddenSource && deepCopy(this.hiddenSource);
    copy.handled = this.handled;
    return copy;
  }

  /** Takes the metadata out of `ctx` and returns it, which leaves the finished source there. */
  takeMetadata(): Metadata {
    const { ctx } = this;
    const { _index, _id, _routing, _version, _version_type, _if_seq_no, _if_primary_term, _dynamic_templates } = ctx;
    ctx._index = undefined;
    ctx._id = undefined;
    ctx._version = undefined;
    if (_version_type !== undefined) ctx._version_type = undefined;
    if (_routing !== undefined) ctx._routing = undefined;
    if (_if_seq_no !== undefined) ctx._if_seq_no = undefined;
    if (_if_primary_term !== undefined) ctx._if_primary_term = undefined;
    if (_dynamic_templates !== undefined) ctx._dynamic_templates = undefined;
    if (ctx._type !== undefined) ctx._type = undefined;
    if (this.hiddenSource !== undefined) Object.assign(ctx, this.hiddenSource);
    return { _index, _id, _routing, _version, _version_type, _if_seq_no, _if_primary_term, _dynamic_templates };
  }
}

/**
 * Never used, but always alive. A full garbage collection that finds no document makes V8 forget their shape, and
 * throw away the optimised code of every pipeline.
 */
export const SPECIMEN = IngestDocument.of({}, {});

// Spelled out, because a loop over the names would make each read a slow keyed one.
function hasMetadata(source: JavaMap): boolean {
  return (
    source._index !== undefined ||
    source._id !== undefined ||
    source._routing !== undefined ||
    source._version !== undefined ||
    source._version_type !== undefined ||
    source._if_seq_no !== undefined ||
    source._if_primary_term !== undefined ||
    source._dynamic_templates !== undefined ||
    source._type !== undefined
  );
}

function takeMetadataNames(source: JavaMap): JavaMap {
  const taken: JavaMap = {};
  for (const key of METADATA_KEYS) if (source[key] !== undefined) taken[key] = removeKey(source, key);
  return taken;
}
