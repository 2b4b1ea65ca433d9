/** A package's pipelines, under the ids and with the additions that Fleet gives them. */
import { posix } from 'node:path';
import { isMap, type JavaMap } from '../../java/values.js';
import { resolvePipelineTags } from '../../registry/template-syntax.js';
import { listOf } from '../../rest/bodies.js';
import { listAt, textAt } from '../../rest/json-access.js';
import { PackageError } from '../package-error.js';
import type { DataStream, Package } from '../read/package.js';
import { stemOf } from '../read/package-files.js';
import { type Asset, asset, type Warn } from './asset.js';

const FOLDER = 'elasticsearch/ingest_pipeline';

export function entryPipelineId({ version }: Package, { name }: DataStream): string {
  return `${name}-${version}`;
}

/** Those at the top of the package, which belong to no data stream. */
export async function sharedPipelines(owner: Package, warn: Warn): Promise<Asset[]> {
  const definitions = await readPipelines(owner, FOLDER, (name) => `${owner.version}-${name}`, warn);
  return [...definitions].map(([id, definition]) => asset('pipeline', id, definition, owner));
}

/** The entry comes last, so that what it calls is stored before it. A data stream without one gets one, for the hooks. */
export async function pipelinesOf(owner: Package, stream: DataStream, warn: Warn): Promise<Asset[]> {
  const { manifest } = stream;
  const entryId = entryPipelineId(owner, stream);
  const entryName =
    textAt(manifest, 'elasticsearch', 'ingest_pipeline', 'name') ??
    textAt(manifest, 'elasticsearch', 'index_template', 'ingest_pipeline', 'name') ??
    textAt(manifest, 'ingest_pipeline') ??
    'default';
  const idOf = (name: string) => (name === entryName ? entryId : `${entryId}-${name}`);
  const definitions = await readPipelines(owner, posix.join(stream.folder, FOLDER), idOf, warn);
  const entry = definitions.get(entryId);
  if (entry === undefined && definitions.size > 0) {
    warn(`${stream.folder} has no pipeline [${entryName}], so its other pipelines will not run`);
  }
  const reroutes = (await routingRulesOf(owner, stream)).map((rule) => ({
    reroute: { tag: stream.dataset, dataset: rule.target_dataset, namespace: rule.namespace, if: rule.if },
  }));
  const processors = [...listOf(entry?.processors), ...customHooks(owner, stream), ...reroutes];
  definitions.delete(entryId);
  definitions.set(entryId, { ...entry, processors });
  return [...definitions].map(([id, definition]) => asset('pipeline', id, definition, owner));
}

async function readPipelines({ files, version }: Package, folder: string, idOf: (name: string) => string, warn: Warn) {
  const paths = files.definitionsIn(folder);
  const resolve = (name: string, path: string) => {
    if (paths.map(stemOf).includes(name)) return idOf(name);
    if (files.definitionsIn(FOLDER).map(stemOf).includes(name)) return `${version}-${name}`;
    warn(`${path} names the pipeline [${name}], which the package lacks`);
    return idOf(name);
  };
  const definitions = new Map<string, JavaMap>();
  for (const path of paths) {
    const id = idOf(stemOf(path));
    if (/[*,]/.test(id)) throw new PackageError(`${path}: a pipeline's name cannot hold * or a comma`);
    if (definitions.has(id)) throw new PackageError(`${path}: another file has the same name`);
    const definition = await files.value(path, (text) => resolvePipelineTags(text, (name) => resolve(name, path)));
    if (!isMap(definition) || !Array.isArray(definition.processors)) {
      throw new PackageError(`${path}: a pipeline is a map with a [processors] list`);
    }
    definitions.set(id, definition);
  }
  return definitions;
}

function customHooks(owner: Package, { type, name }: DataStream): JavaMap[] {
  return ['global', type, `${type}-${owner.name}.integration`, name].map((scope) => ({
    pipeline: { name: `${scope}@custom`, ignore_missing_pipeline: true },
  }));
}

/** Fleet takes only the rules whose source is the data stream that holds them. */
export async function routingRulesOf({ files }: Package, { folder, dataset }: DataStream): Promise<JavaMap[]> {
  const path = posix.join(folder, 'routing_rules.yml');
  const sources = files.has(path) ? listOf(await files.value(path)) : [];
  const own = sources.find((source) => textAt(source, 'source_dataset') === dataset);
  return listAt(own, 'rules').filter(isMap);
}
