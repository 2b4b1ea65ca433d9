/** Composable, component and legacy templates. */
import { illegalArgument, resourceNotFound } from '../../java/exception.js';
import type { JavaMap } from '../../java/values.js';
import { ACKNOWLEDGED, objectIn, stringsOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import type { Collection, IndexParts, Template } from '../catalog.js';
import { invalidRequest, needsCluster, refusal } from '../errors.js';
import { withDateMath } from '../names.js';
import type { Store } from '../store.js';
import { componentsOf, makesDataStreams, partsFromTemplates, partsIn, templatesMatching } from '../templates.js';
import {
  byName,
  type Handler,
  isOn,
  type Routes,
  reply,
  requiredBody,
  type StoreRequest,
  showSettings,
} from './handler.js';

type Kind = 'index' | 'component' | 'legacy';

const collectionOf = (store: Store, kind: Kind): Collection<Template> => store[`${kind}Templates`];

function invalidTemplate(name: string, cause: string) {
  return refusal(400, 'InvalidIndexTemplateException', `index_template [${name}] invalid, cause [${cause}]`);
}

function readTemplate(kind: Kind, request: StoreRequest): Template {
  const name = request.params.name ?? '';
  const given = objectIn(requiredBody(request));
  const patterns = stringsOf(given.index_patterns);
  const rank = Number(String(given.priority ?? given.order ?? request.query.get('order') ?? 0));
  if (/[ ,#*A-Z]|^_/.test(name))
    throw invalidTemplate(name, "name must be lower cased, hold no space, ',', '#' or '*', and not start with '_'");
  if (kind !== 'component' && patterns.length === 0) throw invalidRequest('index patterns are missing');
  if (kind === 'component' && given.template === undefined) throw illegalArgument('Required [template]');
  if (!Number.isInteger(rank)) throw invalidTemplate(name, 'priority and order must be whole numbers');
  return { name, patterns, rank, given, parts: partsIn(kind === 'legacy' ? given : mapAt(given.template)) };
}

/** Whether some name fits both patterns. */
function overlap(a: string, b: string): boolean {
  if (!a.includes('*') || !b.includes('*')) return matchesWildcard(a, b) || matchesWildcard(b, a);
  const [startA = '', startB = '', endA = '', endB = ''] = [0, -1].flatMap((end) =>
    [a, b].map((each) => each.split('*').at(end)),
  );
  return (startA.startsWith(startB) || startB.startsWith(startA)) && (endA.endsWith(endB) || endB.endsWith(endA));
}

function checkComposable(store: Store, template: Template): void {
  const { name, patterns, rank, given } = template;
  const optional = stringsOf(given.ignore_missing_component_templates);
  const missing = componentsOf(template).filter(
    (each) => !store.componentTemplates.get(each) && !optional.includes(each),
  );
  if (missing.length > 0)
    throw invalidTemplate(
      name,
      `index template [${name}] specifies component templates [${missing.join(', ')}] that do not exist`,
    );
  const rival = store.indexTemplates
    .list()
    .filter((other) => other.name !== name && other.rank === rank)
    .find((other) => other.patterns.some((theirs) => patterns.some((ours) => overlap(ours, theirs))));
  if (rival === undefined) return;
  throw illegalArgument(
    `index template [${name}] has index patterns [${patterns.join(', ')}] matching patterns from existing templates ` +
      `[${rival.name}] with patterns (${rival.name} => [${rival.patterns.join(', ')}]) that have the same priority ` +
      `[${rank}], multiple index templates may not match during index creation, please use a different priority`,
  );
}

function put(kind: Kind): Handler {
  return (store, request) => {
    const template = readTemplate(kind, request);
    if (isOn(request.query, 'create') && collectionOf(store, kind).get(template.name))
      throw illegalArgument(
        `${kind === 'legacy' ? 'index_template' : `${kind} template`} [${template.name}] already exists`,
      );
    if (kind === 'index') checkComposable(store, template);
    collectionOf(store, kind).put(template);
    return reply(ACKNOWLEDGED);
  };
}

function checkUnused(store: Store, kind: Kind, name: string): void {
  const users = {
    index: store.dataStreams.list().filter(({ template }) => template === name),
    component: store.indexTemplates.list().filter((template) => componentsOf(template).includes(name)),
    legacy: [],
  }[kind].map((user) => user.name);
  if (users.length === 0) return;
  throw illegalArgument(
    kind === 'index'
      ? `unable to remove composable templates [${name}] as they are in use by a data streams [${users.join(', ')}]`
      : `component templates [${name}] cannot be removed as they are still in use by index templates [${users.join(', ')}]`,
  );
}

function remove(kind: Kind): Handler {
  return (store, { params: { name = '' } }) => {
    const found = collectionOf(store, kind).list(name);
    if (found.length === 0 && name !== '*') {
      if (kind === 'component') throw resourceNotFound(name);
      throw refusal(404, 'IndexTemplateMissingException', `index_template [${name}] missing`);
    }
    for (const template of found) {
      checkUnused(store, kind, template.name);
      collectionOf(store, kind).delete(template.name);
    }
    return reply(ACKNOWLEDGED);
  };
}

function showParts(parts: IndexParts, query: URLSearchParams): JavaMap {
  return { ...parts, settings: showSettings(parts.settings, query) };
}

function showComposable(kind: Kind, template: Template, query: URLSearchParams): JavaMap {
  const { given, parts, patterns } = template;
  const inner = mapAt(given.template);
  const shown = {
    ...given,
    template: given.template && { ...inner, settings: inner.settings && showSettings(parts.settings, query) },
  };
  if (kind === 'component') return shown;
  const data_stream = makesDataStreams(template)
    ? { hidden: false, allow_custom_routing: false, ...mapAt(given.data_stream) }
    : undefined;
  return { ...shown, index_patterns: patterns, composed_of: componentsOf(template), data_stream };
}

function get(kind: Kind): Handler {
  return (store, { params: { name }, query }) => {
    const found = collectionOf(store, kind).list(name);
    const status = found.length === 0 && name !== undefined ? 404 : 200;
    if (kind === 'legacy') {
      const show = ({ rank, given, patterns, parts }: Template) => ({
        order: rank,
        version: given.version,
        index_patterns: patterns,
        ...showParts(parts, query),
      });
      return reply(byName(found, show), status);
    }
    if (status === 404 && !name?.includes('*')) throw resourceNotFound(`${kind} template matching [${name}] not found`);
    const listing = found.map((each) => ({ name: each.name, [`${kind}_template`]: showComposable(kind, each, query) }));
    return reply({ [`${kind}_templates`]: listing }, status);
  };
}

const simulateIndex: Handler = (store, { params, query, body }) => {
  if (Object.keys(objectIn(body)).length > 0) throw needsCluster('simulating a template that is not stored');
  const name = withDateMath(params.name ?? '');
  const composable = templatesMatching(store.indexTemplates, name);
  if (composable.pop() === undefined) return reply({});
  const overlapping = [...templatesMatching(store.legacyTemplates, name), ...composable];
  return reply({
    template: showParts(partsFromTemplates(store, name), query),
    overlapping: overlapping.map((template) => ({ name: template.name, index_patterns: template.patterns })),
  });
};

function routesOf(kind: Kind, path: string): Routes {
  return [
    ['GET', path, get(kind)],
    ['GET HEAD', `${path}/{name}`, get(kind)],
    ['PUT POST', `${path}/{name}`, put(kind)],
    ['DELETE', `${path}/{name}`, remove(kind)],
  ];
}

export const templateRoutes: Routes = [
  ['POST', '/_index_template/_simulate_index/{name}', simulateIndex],
  ...routesOf('index', '/_index_template'),
  ...routesOf('component', '/_component_template'),
  ...routesOf('legacy', '/_template'),
];
