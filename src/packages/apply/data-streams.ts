/** The data streams that already exist, and how they are brought in line with their templates. */
import { entriesOf } from '../../rest/bodies.js';
import { listAt, mapAt, textAt } from '../../rest/json-access.js';
import { type StoredIndexTemplate, winningTemplate } from './inventory.js';
import { Refusal, type Target } from './target.js';

export interface ExistingStream {
  name: string;
  template: StoredIndexTemplate;
}

const DEFAULT_PIPELINE = 'index.default_pipeline';

/** What exists under the names that these of `allTemplates` govern. A plain index there cannot be rolled over. */
export async function existingUnder(
  target: Target,
  templates: StoredIndexTemplate[],
  allTemplates: StoredIndexTemplate[],
) {
  const types = new Set(templates.map(({ name }) => `${name.split('-')[0]}-*`));
  const reply = types.size === 0 ? {} : await target.read(`/_resolve/index/${[...types]}?expand_wildcards=all`);
  const governed = (kind: string) =>
    listAt(reply, kind).flatMap((entry): ExistingStream[] => {
      const name = textAt(entry, 'name') ?? '';
      const template = winningTemplate(allTemplates, name);
      return template !== undefined && templates.includes(template) ? [{ name, template }] : [];
    });
  return { streams: governed('data_streams'), plainIndices: governed('indices').map(({ name }) => name) };
}

/** The index that takes a data stream's writes just now. */
export async function writeIndexOf(target: Target, stream: string) {
  const resolved = await target.read(`/_resolve/index/${encodeURIComponent(stream)}`);
  const index = String(listAt(listAt(resolved, 'data_streams')[0], 'backing_indices').at(-1) ?? stream);
  const filter = '*.mappings._meta,*.settings.index.default_pipeline';
  const found = mapAt(await target.read(`/${encodeURIComponent(index)}?filter_path=${filter}`), index);
  return {
    templatesDigest: textAt(found, 'mappings', '_meta', 'templates_digest'),
    pipeline: textAt(found, 'settings', 'index', 'default_pipeline') ?? null,
  };
}

/** Whether its write index was made from other templates, or lost its pipeline to `uninstall`. */
export async function isOutdated(target: Target, { name, template }: ExistingStream): Promise<boolean> {
  const { templatesDigest, pipeline } = await writeIndexOf(target, name);
  return templatesDigest !== template.templatesDigest || pipeline === null;
}

export async function rollOver(target: Target, stream: string): Promise<void> {
  const [about, name] = [`data stream [${stream}]`, encodeURIComponent(stream)];
  try {
    await target.change(about, 'POST', `/${name}/_rollover`);
  } catch (thrown) {
    if (!(thrown instanceof Refusal) || !thrown.message.includes('the embedded store does not support')) throw thrown;
    // It keeps one index for each data stream, and applies no mappings, so that index can simply be changed.
    const { mappings, settings } = mapAt(await target.read(`/_index_template/_simulate_index/${name}`), 'template');
    await setPipeline(target, stream, textAt(settings, 'index', 'default_pipeline') ?? null);
    await target.change(about, 'PUT', `/${name}/_mapping`, mapAt(mappings));
  }
}

export function setPipeline(target: Target, index: string, id: string | null): Promise<void> {
  return target.change(`[${index}]`, 'PUT', `/${encodeURIComponent(index)}/_settings`, { [DEFAULT_PIPELINE]: id });
}

/** The default and final pipelines of a data stream's indices, or of `_all`. */
export async function pipelinesOfIndices(
  target: Target,
  name: string,
): Promise<Map<string, { first?: string; final?: string }>> {
  const reply = await target.read(
    `/${encodeURIComponent(name)}/_settings/${DEFAULT_PIPELINE},index.final_pipeline?expand_wildcards=all`,
  );
  return new Map(
    entriesOf(reply).map(([index, each]) => {
      const settings = mapAt(each, 'settings', 'index');
      return [index, { first: textAt(settings, 'default_pipeline'), final: textAt(settings, 'final_pipeline') }];
    }),
  );
}
