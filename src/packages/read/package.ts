/** A package's manifests, as the package specification lays them out. */
import { posix } from 'node:path';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { entriesOf } from '../../rest/bodies.js';
import { listAt, textAt } from '../../rest/json-access.js';
import { mergeDeeply } from '../../rest/merge.js';
import { PackageError } from '../package-error.js';
import type { PackageFiles } from './package-files.js';

export interface Package {
  name: string;
  version: string;
  manifest: JavaMap;
  dataStreams: DataStream[];
  files: PackageFiles;
}

export interface DataStream {
  type: string;
  dataset: string;
  /** `TYPE-DATASET`. Its templates and pipelines are named after this. */
  name: string;
  /** Within the package. */
  folder: string;
  manifest: JavaMap;
}

const NAME = /^[a-z0-9][a-z0-9_.-]*$/;
const VERSION = /^\d+\.\d+\.\d+(?:[-+][\w.+-]+)?$/;

/** These texts become names on the cluster, where `*` or `,` would reach what belongs to others. */
function checked(value: Value | undefined, pattern: RegExp, what: string): string {
  if (typeof value === 'string' && pattern.test(value)) return value;
  throw new PackageError(value === undefined ? `${what} is missing` : `${what} cannot be [${value}]`);
}

export async function readPackage(files: PackageFiles): Promise<Package> {
  if (!files.has('manifest.yml')) throw new PackageError('this is no package: it has no manifest.yml at its top');
  const manifest = await readManifest(files, '.');
  const name = checked(manifest.name, NAME, 'manifest.yml: [name]');
  const version = checked(manifest.version, VERSION, 'manifest.yml: [version]');
  const dataStreams = manifest.type === 'input' ? dataStreamsOfInputs(name, manifest) : [];
  for (const folder of new Set(files.paths.flatMap((path) => /^data_stream\/[^/]+(?=\/)/.exec(path) ?? []))) {
    const own = await readManifest(files, folder);
    dataStreams.push(dataStream(folder, own, own.dataset ?? `${name}.${posix.basename(folder)}`));
  }
  const twice = dataStreams.find((each, at) => dataStreams.findIndex((other) => other.name === each.name) < at);
  if (twice !== undefined) throw new PackageError(`the package has two data streams named ${twice.name}`);
  return { name, version, manifest, dataStreams, files };
}

function dataStream(folder: string, manifest: JavaMap, givenDataset: Value): DataStream {
  const file = posix.join(folder, 'manifest.yml');
  const type = checked(manifest.type, /^[a-z]+$/, `${file}: [type]`);
  const dataset = checked(givenDataset, NAME, `${file}: [dataset]`);
  return { type, dataset, name: `${type}-${dataset}`, folder, manifest };
}

/** An input package has no data streams. Fleet makes one for each of its policy templates, under this default name. */
function dataStreamsOfInputs(name: string, manifest: JavaMap): DataStream[] {
  return listAt(manifest, 'policy_templates')
    .filter(isMap)
    .map((policy) => {
      const variable = listAt(policy, 'vars').find((each) => textAt(each, 'name') === 'data_stream.dataset');
      const own = { type: policy.type ?? 'logs', elasticsearch: manifest.elasticsearch, streams: [policy] };
      return dataStream('.', own, textAt(variable, 'default') ?? `${name}.${policy.name}`);
    });
}

async function readManifest(files: PackageFiles, folder: string): Promise<JavaMap> {
  const path = posix.join(folder, 'manifest.yml');
  const manifest = await files.value(path);
  if (!isMap(manifest)) throw new PackageError(`${path} does not hold a map`);
  return withoutDottedKeys(manifest);
}

/** Older manifests write `elasticsearch.index_template.mappings` as one key. Within mappings, a dot is part of a name. */
function withoutDottedKeys(map: JavaMap): JavaMap {
  return entriesOf(map).reduce<JavaMap>((merged, [key, value]) => {
    const [first, ...rest] = key.split('.');
    const inner = rest.length === 0 ? value : { [rest.join('.')]: value };
    return mergeDeeply(merged, { [first]: isMap(inner) && first !== 'mappings' ? withoutDottedKeys(inner) : inner });
  }, {});
}
