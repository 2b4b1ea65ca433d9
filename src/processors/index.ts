import type { ProcessorDefinition } from '../engine/define-processor.js';
import { Engine } from '../engine/engine.js';
import type { Limits } from '../engine/limits.js';
import type { Resources } from '../engine/resources.js';
import { compileCondition } from '../painless/condition.js';
import { append } from './append.js';
import { bytes } from './bytes.js';
import { cef } from './cef.js';
import { communityId } from './community-id.js';
import { convert } from './convert.js';
import { copy } from './copy.js';
import { csv } from './csv.js';
import { date } from './date.js';
import { dateIndexName } from './date-index-name.js';
import { dissect } from './dissect.js';
import { dotExpander } from './dot-expander.js';
import { drop } from './drop.js';
import { enrich } from './enrich.js';
import { fail } from './fail.js';
import { fanOut } from './fan-out.js';
import { fingerprint } from './fingerprint.js';
import { foreach } from './foreach.js';
import { geoip, ipLocation } from './geoip.js';
import { grok } from './grok.js';
import { gsub } from './gsub.js';
import { htmlStrip } from './html-strip.js';
import { join } from './join.js';
import { json } from './json.js';
import { kv } from './kv.js';
import { lookup } from './lookup.js';
import { lowercase } from './lowercase.js';
import { networkDirection } from './network-direction.js';
import { normalizeForStream } from './normalize-for-stream.js';
import { pipeline } from './pipeline.js';
import { recoverFailureDocument } from './recover-failure-document.js';
import { redact } from './redact.js';
import { registeredDomain } from './registered-domain.js';
import { remove } from './remove.js';
import { removeByPattern } from './remove-by-pattern.js';
import { rename } from './rename.js';
import { reroute } from './reroute.js';
import { returnEarly } from './return.js';
import { script } from './script.js';
import { set } from './set.js';
import { sort } from './sort.js';
import { split } from './split.js';
import { terminate } from './terminate.js';
import { trim } from './trim.js';
import { uppercase } from './uppercase.js';
import { uriParts } from './uri-parts.js';
import { urldecode } from './urldecode.js';
import { userAgent } from './user-agent.js';
import { xml } from './xml.js';

export const PROCESSORS: readonly ProcessorDefinition[] = [
  append,
  bytes,
  cef,
  communityId,
  convert,
  copy,
  csv,
  dateIndexName,
  date,
  dissect,
  dotExpander,
  drop,
  enrich,
  fail,
  fanOut,
  fingerprint,
  foreach,
  geoip,
  ipLocation,
  grok,
  gsub,
  htmlStrip,
  join,
  json,
  kv,
  lookup,
  lowercase,
  networkDirection,
  normalizeForStream,
  pipeline,
  recoverFailureDocument,
  redact,
  registeredDomain,
  removeByPattern,
  remove,
  rename,
  reroute,
  returnEarly,
  script,
  set,
  sort,
  split,
  terminate,
  trim,
  uppercase,
  uriParts,
  urldecode,
  userAgent,
  xml,
];

const PROCESSORS_BY_NAME: ReadonlyMap<string, ProcessorDefinition> = new Map(
  PROCESSORS.flatMap((processor) => [processor.name, ...(processor.aliases ?? [])].map((name) => [name, processor])),
);

/** An engine that knows every processor, and Painless. */
export function createEngine(resources?: Partial<Resources>, limits?: Partial<Limits>): Engine {
  return new Engine({ processors: PROCESSORS_BY_NAME, compileCondition }, resources, limits);
}
