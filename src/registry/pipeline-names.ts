/** Which files of a folder hold pipelines, and what those are called. */
import { basename } from 'node:path';
import { encodingOf } from '../java/decode-text.js';
import { JavaException } from '../java/exception.js';
import { caught } from '../java/time/errors.js';

const PIPELINE_EXTENSION = /\.(?:json|ya?ml|console|es|http)$/i;
/** Documents, code, data, and the copies that editors and merges leave. */
const OTHER_FILE =
  /\.(?:md|mdx|rst|adoc|html?|[cm]?[jt]s|py|sh|hbs|ndjson|jsonl|[ct]sv|gz|zip|bak|orig|old|swp|tmp)$|~$|\.(?:json|ya?ml)\.(?!j2$|jinja2?$)\w+$/i;
const TEST_FILE = /(?:^|[.-])(?:expected\.json|input\.json|config\.ya?ml)$/i;
const STARTS_AS_PIPELINE =
  /^(?:\s*(?:#|\/\/).*\n)*\s*(?:\{\s*["/%]|PUT\s|---|(?:description|processors|version|_meta|on_failure):)/;

/** How much of a file `startsAsPipeline` needs. */
export const PIPELINE_HEAD_BYTES = 65_536;

export function hasPipelineExtension(path: string): boolean {
  return PIPELINE_EXTENSION.test(path);
}

/** The settings, inputs and expected results that lie beside a tested pipeline. */
export function isTestFile(path: string): boolean {
  return TEST_FILE.test(basename(path));
}

/** Many projects name a file just as its pipeline, as `logs.app-common`. Only the content can then tell. */
export function mayBeNamedByIdAlone(path: string): boolean {
  return !hasPipelineExtension(path) && !OTHER_FILE.test(path);
}

export function startsAsPipeline(head: Uint8Array): boolean {
  const encoding = caught(() => encodingOf(head));
  const text = encoding instanceof JavaException ? '' : new TextDecoder(encoding).decode(head).replace(/\r\n?/g, '\n');
  return STARTS_AS_PIPELINE.test(text) && speaksOfProcessors(text);
}

export function speaksOfProcessors(text: string): boolean {
  return /"processors"\s*:|^processors\s*:/m.test(text);
}

/** A dot in the name is part of the id, unless an extension for pipelines follows it. */
export function idOfName(path: string): string {
  return basename(path).replace(PIPELINE_EXTENSION, '');
}
