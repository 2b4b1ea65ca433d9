/** The Filebeat input that collects for a data stream as Elastic Agent would, with the package's default settings. */
import { posix } from 'node:path';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { readLocatedYaml } from '../../registry/located-value.js';
import { entriesOf, listOf, stringsOf } from '../../rest/bodies.js';
import { listAt, mapAt, textAt } from '../../rest/json-access.js';
import { mergeDeeply } from '../../rest/merge.js';
import type { DataStream, Package } from '../read/package.js';
import { fillIn } from './handlebars.js';

export interface Input {
  settings: JavaMap;
  /** What the user must know or do. */
  note?: string;
}

const FILE_INPUTS = ['filestream', 'logfile', 'log'];
const SOCKET_INPUTS = ['tcp', 'udp'];

export async function inputFor(owner: Package, stream: DataStream): Promise<Input> {
  const ways = listAt(stream.manifest, 'streams').filter(isMap);
  const way = [...FILE_INPUTS, ...SOCKET_INPUTS].flatMap((kind) => ways.filter(({ input }) => input === kind))[0];
  const variables = way === undefined ? {} : defaultsOf(owner, way);
  const template = way && (await filledTemplate(owner, stream, way, variables));
  const isFile = FILE_INPUTS.includes(String(way?.input));
  if (template !== undefined && !isFile) return { settings: shippingTo(stream, { type: way.input, ...template }) };

  const own = asFilestream(template ?? (isFile ? { paths: variables.paths, tags: variables.tags } : {}));
  const paths = stringsOf(own.paths);
  const notes = [
    !isFile &&
      `Elastic Agent fills this through ${ways.map(({ input }) => input).join(' or ') || 'other data streams'}; give it files with one event on a line.`,
    isFile &&
      template === undefined &&
      "The package's settings for it, such as a multiline pattern, could not be read.",
  ];
  // `${...}` is filled in by Elastic Agent alone.
  const isReady = paths.length > 0 && !paths.some((path) => path.includes('${'));
  if (!isReady) notes.push('Set the paths, and enable it.');
  const blanks = isReady ? {} : { enabled: false, paths: [`/path/to/${stream.dataset}/*.log`] };
  const settings = shippingTo(stream, { type: 'filestream', ...own, ...blanks });
  return { settings, note: notes.filter(Boolean).join(' ') || undefined };
}

/** The pipeline is the data stream's default one, so the input names none. */
function shippingTo({ type, dataset, name }: DataStream, { type: kind, ...own }: JavaMap): JavaMap {
  const index = `${name}-default`;
  const fields = { data_stream: { type, dataset, namespace: 'default' }, event: { dataset } };
  const first = { type: kind, id: index, index };
  const processors = [{ add_fields: { target: '', fields } }, ...listOf(own.processors)];
  const settings = entriesOf(own).filter(
    ([key, value]) => value !== null && !['condition', 'data_stream', 'pipeline'].includes(key),
  );
  return { ...first, ...Object.fromEntries(settings), ...first, processors };
}

/** The variables of the package, of its input of this kind, and of the stream. */
function defaultsOf({ manifest }: Package, way: JavaMap): JavaMap {
  const policies = listAt(manifest, 'policy_templates');
  const input = policies
    .flatMap((policy) => listAt(policy, 'inputs'))
    .find((each) => textAt(each, 'type') === way.input);
  const variables = [manifest, input, way].flatMap((level) => listAt(level, 'vars')).filter(isMap);
  const isOnlyComments = ({ type, default: value }: JavaMap) =>
    type === 'yaml' && !/^\s*[^\s#]/m.test(String(value ?? ''));
  return Object.fromEntries(variables.filter((each) => !isOnlyComments(each)).map((each) => [each.name, each.default]));
}

async function filledTemplate({ files }: Package, { folder }: DataStream, way: JavaMap, variables: JavaMap) {
  const name = textAt(way, 'template_path') ?? 'stream.yml.hbs';
  const path = ['stream', 'input']
    .map((kind) => posix.join(folder, 'agent', kind, name))
    .find((each) => files.has(each));
  try {
    return path === undefined ? undefined : mapAt(readLocatedYaml(fillIn(await files.text(path), variables)).value);
  } catch {
    // The input's note says so, and the installation does not depend on it.
    return undefined;
  }
}

/** The older `log` input, which Filebeat 9 refuses, has some of the same settings under other names. */
function asFilestream({ exclude_files, symlinks, allow_deprecated_use, type, ...own }: JavaMap): JavaMap {
  const parserNamed = (name: string): Value | undefined =>
    entriesOf(own).reduce<JavaMap | undefined>((options, [key, value]) => {
      if (key !== name && !key.startsWith(`${name}.`)) return options;
      own[key] = undefined;
      return mergeDeeply(options ?? {}, key === name ? mapAt(value) : { [key.slice(name.length + 1)]: value });
    }, undefined);
  const [json, multiline] = [parserNamed('json'), parserNamed('multiline')];
  const { keys_under_root, ...ndjson } = mapAt(json);
  const parsers = [
    ...(json ? [{ ndjson: { ...ndjson, target: keys_under_root ? '' : 'json' } }] : []),
    ...(multiline ? [{ multiline }] : []),
    ...listOf(own.parsers),
  ];
  return {
    ...own,
    parsers: parsers.length > 0 ? parsers : undefined,
    ...(exclude_files && { 'prospector.scanner.exclude_files': exclude_files }),
    ...(symlinks && { 'prospector.scanner.symlinks': symlinks }),
  };
}
