/** Says in plain words why a pipeline is refused, where Elasticsearch's reason hides the cause. */
import { COMMON_OPTIONS } from '../../engine/common-options.js';
import { locationOf } from '../../engine/compile-processor.js';
import type { JavaException } from '../../java/exception.js';
import { getKey, keysOf } from '../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { PROCESSORS } from '../../processors/index.js';
import { reasonsOf } from './reasons.js';

/** Those of Elasticsearch and OpenSearch that use a model, a plugin or the cluster's state. */
const CLUSTER_PROCESSORS = new Set(
  `attachment circle geo_grid inference set_security_user ip2geo ml_inference sparse_encoding text_chunking
  text_embedding text_image_embedding`.split(/\s+/),
);

/** What other files that lie among pipelines have at their top. */
const OTHER_FILES: [key: RegExp, kind: string][] = [
  [/^(?:index_patterns|template|mappings)$/, 'an index template or mapping'],
  [/^(?:filebeat|output)(?:\.|$)/, "a Beat's configuration"],
  [/^(?:policy|phases)$/, 'a lifecycle policy'],
  [/^(?:hits|docs|_source|message)$/, 'a sample of documents'],
];

/** As `reasonsOf`, with the likely cause where one is known. */
export function refusalReasons(refusal: JavaException, definition: JavaMap): string[] {
  const reasons = reasonsOf(refusal);
  const cause = likelyCause(refusal, definition);
  return cause === undefined ? reasons : [...reasons, cause];
}

function likelyCause(refusal: JavaException, definition: JavaMap): string | undefined {
  const message = refusal.message ?? '';
  const location = locationOf(refusal);
  const key = String(location.at(-1));
  if (message.startsWith('[processors] required')) return whyNoPipeline(definition);
  if (location.length === 1 && key === 'if') return tooFarLeft('if', 'a processor');
  if (CLUSTER_PROCESSORS.has(key) && message.startsWith('No processor type')) {
    return `[${key}] needs a cluster, and cannot run here. A server with --backend stores such a pipeline on its cluster, which runs it.`;
  }
  if (/^no enrich index exists|^unable to find script \[/.test(message)) {
    return 'Enrich policies and stored scripts live on a server: this pipeline runs only on one where they have been stored.';
  }
  const entry = location.slice(0, -1).reduce(partOf, definition);
  const [type, ...others] = isMap(entry) && typeof location.at(-2) === 'number' ? keysOf(entry) : [];
  const processor = PROCESSORS.find(({ name }) => name === type);
  const isOption = (name: string) =>
    Object.hasOwn(COMMON_OPTIONS.properties, name) || Object.hasOwn(processor?.options.properties ?? {}, name);
  const misplaced = [type ?? '', ...others].find(isOption);
  return misplaced && tooFarLeft(misplaced, processor ? `[${type}]` : 'a processor');
}

function partOf(value: Value | undefined, key: string | number): Value | undefined {
  if (Array.isArray(value)) return value[Number(key)];
  return isMap(value) ? getKey(value, String(key)) : undefined;
}

function tooFarLeft(option: string, owner: string): string {
  return `[${option}] is an option of ${owner} and belongs inside it. In YAML, indent it further than the processor's name.`;
}

function whyNoPipeline(definition: JavaMap): string {
  const keys = keysOf(definition);
  const kind = OTHER_FILES.find(([sign]) => keys.some((key) => sign.test(key)))?.[1];
  const found = kind === undefined ? `it has only [${keys.slice(0, 8).join(', ')}]` : `it looks like ${kind}`;
  return `This is no pipeline, which has a [processors] list at its top: ${found}.`;
}
