// Recorded cases are few for each pipeline, so `_simulate` runs nearly all of them the plain way, and real traffic nearly
// none. This runs each case both ways, and fails where they differ. docs/conformance.md says where the cases come from.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { Command } from 'commander';
import { IngestDocument } from '#src/engine/document.js';
import { causeOf } from '#src/engine/failure.js';
import { generateAfter } from '#src/engine/generate/inline.js';
import { errorObject } from '#src/java/error-object.js';
import { asJavaException, JavaException } from '#src/java/exception.js';
import { writeJsonBytes } from '#src/java/json-bytes/write.js';
import { parseJson } from '#src/java/json-parse.js';
import { JsonReader } from '#src/java/json-reader.js';
import { writeJson } from '#src/java/json-write.js';
import { createEngine } from '#src/processors/index.js';
import { openFolders } from '#src/registry/folders.js';

/** @import { Pipeline } from '#src/engine/pipeline.js' */
/** @import { JavaMap } from '#src/java/values.js' */
/** @typedef {{ name: string, source: JavaMap, index?: string, pipeline?: JavaMap, ignore?: string[] }} Case */
/** @typedef {{ pipelines: Record<string, JavaMap>, entry?: string, index: string, cases: Case[] }} Suite */
/** @typedef {typeof PLAIN} Way */

const PLAIN = {
  generatesAfter: Number.POSITIVE_INFINITY,
  copies: 1,
  read: (/** @type {string} */ text) => new JsonReader(text, {}).readDocument(),
  write: (/** @type {unknown} */ value) => writeJson(value),
};
/** @type {Way} */
const BATCHED = {
  generatesAfter: 1,
  // A later copy meets the code and the caches that an earlier one has left.
  copies: 3,
  read: parseJson,
  write: (value) => Buffer.from(writeJsonBytes(value)).toString(),
};

const command = new Command('check-batched')
  .argument('<folder...>', 'folders of suite files')
  .option('--geoip <folder>', 'the GeoIP databases')
  .parse();
const file = openFolders({ geoip: command.opts().geoip });
const now = Date.now();
Date.now = () => now;

/** Each case's result as JSON: that of its last copy. @param {Suite} suite @param {Way} way */
function resultsOf({ pipelines, entry, index, cases }, way) {
  generateAfter(way.generatesAfter);
  const engine = createEngine({ pipeline: (id) => (Object.hasOwn(pipelines, id) ? pipelines[id] : undefined), file });

  /** @param {Case[]} group @param {() => Pipeline | undefined} compile */
  const run = (group, compile) => {
    try {
      const documents = Array.from({ length: way.copies }, () => group)
        .flat()
        .map((each) => {
          const source = /** @type {JavaMap} */ (way.read(writeJson(each.source)));
          return IngestDocument.of(source, { _index: each.index ?? index });
        });
      compile()?.runAll(documents);
      return documents.slice(-group.length).map((document) => describe(document, way));
    } catch (thrown) {
      if (!(thrown instanceof JavaException)) throw thrown;
      return group.map(() => writeJson({ refused: thrown.message }));
    }
  };
  if (entry !== undefined) return run(cases, () => engine.pipeline(entry));
  return cases.flatMap((each) => run([each], () => engine.compile('inline', each.pipeline ?? {})));
}

/** @param {IngestDocument} document @param {Way} way */
function describe(document, way) {
  try {
    const { flow, ctx, failure, children } = document;
    const error = failure && errorObject(causeOf(failure));
    return way.write({ flow, source: ctx, error, children: children?.map((child) => child.ctx) });
  } catch (thrown) {
    return writeJson({ unwritable: asJavaException(thrown).message });
  }
}

/** Numbers keep their types. @param {string} result @param {Case} recorded */
function withoutRandomFields(result, { ignore = [] }) {
  /** @type {any} */
  const value = parseJson(result);
  for (const path of ignore) {
    const keys = path.split('.');
    const last = String(keys.pop());
    delete keys.reduce((parent, key) => parent?.[key], value.source)?.[last];
  }
  return value;
}

let passed = 0;
let failed = 0;
for (const path of command.args.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))) {
  if (!/\.json(\.gz)?$/.test(path)) continue;
  const text = (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)).toString();
  const suite = /** @type {Suite} */ (/** @type {unknown} */ (parseJson(text)));
  const [plain, batched] = [PLAIN, BATCHED].map((way) => resultsOf(suite, way));
  for (const [place, each] of suite.cases.entries()) {
    const results = [plain[place], batched[place]];
    const [expected, actual] = results[0] === results[1] ? [] : results.map((text) => withoutRandomFields(text, each));
    if (isDeepStrictEqual(expected, actual)) passed++;
    else if (++failed <= 20) console.log(`${path}, ${each.name}\n  plain:   ${results[0]}\n  batched: ${results[1]}`);
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 && passed > 0 ? 0 : 1;
