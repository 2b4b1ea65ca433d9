/** The processors that Elasticsearch and OpenSearch both accept as they are written, and that give other results. */
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import { type References, referencesOf } from '../../registry/references.js';
import { stringsOf } from '../../rest/bodies.js';
import { definitionOf } from './holding.js';

type Processor = References['processors'][number];

const isPlainFingerprint = ({ type, options }: Processor) =>
  type === 'fingerprint' && options.hash_method === undefined && options.exclude_fields === undefined;

/** For a pipeline that was stored through us. */
export function differenceOnOpenSearch({ processors }: References): string | undefined {
  return processors.some(isPlainFingerprint)
    ? '[fingerprint] gives another digest on OpenSearch than on Elasticsearch'
    : undefined;
}

/** For one that was read from OpenSearch: spells out its defaults, which makes our processors do as its own do. */
export function withOpenSearchMeaning(json: string): string {
  const definition = definitionOf({ json });
  for (const processor of referencesOf(definition).processors) {
    if (isPlainFingerprint(processor)) processor.options.hash_method = 'SHA-1@2.16.0';
    if (processor.type === 'grok') processor.options.capture_all_matches ??= false;
  }
  return writeJson(definition);
}

/** What no option makes alike. A sample would find it only by luck, so such a pipeline stays on OpenSearch. */
export function whyOnlyOpenSearch({ processors }: References): string | undefined {
  const odd = processors.find(
    ({ type, options }) => type === 'html_strip' || (type === 'user_agent' && userAgentDiffers(options)),
  );
  return odd && `its [${odd.type}] gives other results on OpenSearch than here, for some inputs`;
}

/** OpenSearch ends some versions with a dot, and its rules name some operating systems otherwise. */
function userAgentDiffers({ properties, ecs }: JavaMap): boolean {
  const isAlike = (property: string) => ['name', 'device', 'original'].includes(property.toLowerCase());
  return String(ecs) === 'false' || properties === undefined || !stringsOf(properties).every(isAlike);
}
