/** What the templates give to a new index. */
import { isMap, type JavaMap } from '../java/values.js';
import { stringsOf } from '../rest/bodies.js';
import { mapAt } from '../rest/json-access.js';
import { flatIndexSettings } from '../rest/settings.js';
import { matchesWildcard } from '../rest/wildcards.js';
import type { Collection, IndexParts, Template } from './catalog.js';
import { mergeMappings, mergeSettings } from './merge.js';
import type { Store } from './store.js';

const DATA_STREAM_PARTS = partsIn({
  mappings: { _data_stream_timestamp: { enabled: true }, properties: { '@timestamp': { type: 'date' } } },
});

export function partsIn(body: JavaMap): IndexParts {
  const mappings = mapAt(body.mappings);
  return {
    settings: flatIndexSettings(body.settings),
    mappings: isMap(mappings._doc) ? mappings._doc : mappings,
    aliases: mapAt(body.aliases),
  };
}

/** Later layers win. */
export function mergeParts(layers: IndexParts[]): IndexParts {
  return layers.reduce(
    (base, layer) => ({
      settings: mergeSettings(base.settings, layer.settings),
      mappings: mergeMappings(base.mappings, layer.mappings),
      aliases: { ...base.aliases, ...layer.aliases },
    }),
    partsIn({}),
  );
}

/** Lowest rank first. */
export function templatesMatching(templates: Collection<Template>, name: string): Template[] {
  return templates
    .list()
    .filter(({ patterns }) => patterns.some((pattern) => matchesWildcard(pattern, name)))
    .sort((a, b) => a.rank - b.rank);
}

export function winningTemplate(store: Store, name: string): Template | undefined {
  return templatesMatching(store.indexTemplates, name).at(-1);
}

export function makesDataStreams(template: Template | undefined): boolean {
  return isMap(template?.given.data_stream);
}

export function componentsOf(template: Template): string[] {
  return stringsOf(template.given.composed_of);
}

/** Legacy templates count only where no composable one matches. */
export function partsFromTemplates(store: Store, name: string): IndexParts {
  const template = winningTemplate(store, name);
  if (template === undefined)
    return mergeParts(templatesMatching(store.legacyTemplates, name).map(({ parts }) => parts));
  return mergeParts([
    ...(makesDataStreams(template) ? [DATA_STREAM_PARTS] : []),
    ...componentsOf(template).flatMap((component) => store.componentTemplates.get(component)?.parts ?? []),
    template.parts,
  ]);
}
