/** Templates, new indices, mappings and settings on their way to OpenSearch. */
import { JavaException } from '../../java/exception.js';
import { isMap, type JavaMap } from '../../java/values.js';
import type { BackendRequest } from '../../rest/backend.js';
import { ACKNOWLEDGED, jsonReply, objectIn, stringsOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { withoutQuery } from '../../rest/routes.js';
import { flatIndexSettings } from '../../rest/settings.js';
import { isSuccess } from './caller.js';
import type { Handler, Routes } from './handler.js';
import { IsmPolicy, warnNotEnforced } from './lifecycle/ism.js';
import { createOptionalComponents } from './optional-components.js';
import { translateMappings } from './translate/mappings.js';
import { translateSettings } from './translate/settings.js';
import { Translation } from './translate/translation.js';

/** Where a kind of request has its `settings` and `mappings`. */
interface Layout {
  partsOf(body: JavaMap): JavaMap;
  withParts(body: JavaMap, parts: JavaMap, translation: Translation): JavaMap;
}

const AT_TOP: Layout = { partsOf: (body) => body, withParts: (_body, parts) => parts };

const ONLY_MAPPINGS: Layout = {
  partsOf: (mappings) => ({ mappings }),
  withParts: (_body, { mappings }) => mapAt(mappings),
};

const ONLY_SETTINGS: Layout = {
  partsOf: (body) => ({ settings: body.settings ?? body }),
  withParts: (_body, { settings }) => mapAt(settings),
};

const UNDER_TEMPLATE: Layout = {
  partsOf: (body) => mapAt(body.template),
  withParts: (body, parts, translation) => ({
    ...translation.without(body, ['allow_auto_create', 'deprecated', 'ignore_missing_component_templates']),
    template: body.template && translation.without(parts, ['lifecycle', 'data_stream_options']),
    data_stream: isMap(body.data_stream)
      ? translation.without(body.data_stream, ['hidden', 'allow_custom_routing', 'failure_store'])
      : body.data_stream,
  }),
};

/** A body that cannot be read is left for the cluster to refuse in its own words. */
function readableBody({ body }: BackendRequest): JavaMap | undefined {
  try {
    return objectIn(body);
  } catch (thrown) {
    if (thrown instanceof JavaException) return undefined;
    throw thrown;
  }
}

function translating(layout: Layout): Handler {
  return async ({ log }, { caller, request, params }) => {
    const body = readableBody(request);
    const version = body && (await caller.openSearchVersion());
    if (body === undefined || version === undefined) return caller.passOn(request);

    await createOptionalComponents(caller, body);
    const parts = layout.partsOf(body);
    const settings = flatIndexSettings(parts.settings);
    const policy = settings['index.lifecycle.name']?.toString();
    const ism = policy ? await IsmPolicy.find(caller, policy, log) : undefined;
    const translation = new Translation(version);
    const translatedParts = {
      ...parts,
      settings: isMap(parts.settings) ? translateSettings(settings, translation, ism !== undefined) : parts.settings,
      mappings: parts.mappings && translateMappings(parts.mappings, translation),
    };
    const translated = layout.withParts(body, translatedParts, translation);
    if (translation.changes.size === 0) return caller.passOn(request);

    const path = withoutQuery(request.path);
    const isNothingLeft = layout === ONLY_SETTINGS && Object.values(translated).every((value) => value === undefined);
    if (isNothingLeft) await caller.authenticate();
    const reply = isNothingLeft
      ? jsonReply(200, ACKNOWLEDGED)
      : await caller.ask(request.method, request.path, translated);
    if (!isSuccess(reply)) return reply;
    log.info({ path, changes: [...translation.changes] }, 'translated a definition for OpenSearch');

    if (parts.lifecycle) warnNotEnforced(log, path, 'OpenSearch has no data stream lifecycle');
    if (!policy) return reply;
    const patterns = stringsOf(body.index_patterns);
    if (ism === undefined) warnNotEnforced(log, policy, 'the cluster has no Index State Management plugin');
    else if (params.index !== undefined) await ism.manageIndex(String(objectIn(reply.body).index ?? params.index));
    else if (patterns.length > 0) await ism.manageNewIndices(patterns, Number(body.priority ?? body.order ?? 0));
    else warnNotEnforced(log, policy, 'a component template names no indices to attach it to');
    return reply;
  };
}

export const definitionRoutes: Routes = [
  ['PUT POST', '/_index_template/{name}', translating(UNDER_TEMPLATE)],
  ['PUT POST', '/_component_template/{name}', translating(UNDER_TEMPLATE)],
  ['PUT POST', '/_template/{name}', translating(AT_TOP)],
  ['PUT', '/{index}', translating(AT_TOP)],
  ['PUT POST', '/{index}/_mapping', translating(ONLY_MAPPINGS)],
  ['PUT', '/{index}/_settings', translating(ONLY_SETTINGS)],
];
