/** Templates, new indices, mappings and settings on their way to OpenSearch. */
import { JavaException } from '../../java/exception.js';
import { keysOf } from '../../java/maps.js';
import { isMap, type JavaMap } from '../../java/values.js';
import type { BackendRequest } from '../../rest/backend.js';
import { ACKNOWLEDGED, jsonReply, objectIn } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { withoutQuery } from '../../rest/routes.js';
import { flatIndexSettings } from '../../rest/settings.js';
import { isSuccess } from './caller.js';
import type { Handler, Routes } from './handler.js';
import { type DefinitionKind, retentionFor } from './lifecycle/definition-retention.js';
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

function translating(layout: Layout, kind: DefinitionKind): Handler {
  return async (facade, call) => {
    const { caller, request } = call;
    const body = readableBody(request);
    const version = body && (await caller.openSearchVersion());
    if (body === undefined || version === undefined) return caller.passOn(request);

    await createOptionalComponents(caller, body);
    const parts = layout.partsOf(body);
    const retention = await retentionFor(facade, call, kind, parts);
    const translation = new Translation(version);
    const settings = translateSettings({ ...flatIndexSettings(parts.settings), ...retention.settings }, translation);
    const translatedParts = {
      ...parts,
      settings: isMap(parts.settings) ? settings : parts.settings,
      mappings: parts.mappings && translateMappings(parts.mappings, translation),
    };
    const translated = layout.withParts(body, translatedParts, translation);
    const changes = [...translation.changes];

    const send = async () => {
      if (changes.length === 0) return caller.passOn(request);
      if (layout !== ONLY_SETTINGS || keysOf(translated).length > 0)
        return caller.ask(request.method, request.path, translated);
      // Nothing is left, and OpenSearch refuses an empty update.
      await caller.authenticate();
      return jsonReply(200, ACKNOWLEDGED);
    };
    const reply = await send();
    if (!isSuccess(reply)) return reply;
    if (changes.length > 0)
      facade.log.info({ path: withoutQuery(request.path), changes }, 'translated a definition for OpenSearch');
    return retention.enforce(reply);
  };
}

export const definitionRoutes: Routes = [
  ['PUT POST', '/_index_template/{name}', translating(UNDER_TEMPLATE, 'index template')],
  ['PUT POST', '/_component_template/{name}', translating(UNDER_TEMPLATE, 'component template')],
  ['PUT POST', '/_template/{name}', translating(AT_TOP, 'legacy template')],
  ['PUT', '/{index}', translating(AT_TOP, 'new index')],
  ['PUT POST', '/{index}/_mapping', translating(ONLY_MAPPINGS, 'index')],
  ['PUT', '/{index}/_settings', translating(ONLY_SETTINGS, 'index')],
];
