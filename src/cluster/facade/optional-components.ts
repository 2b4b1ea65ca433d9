/**
 * OpenSearch has no `ignore_missing_component_templates`, and refuses an index template that names a missing component.
 * An empty one is stored under each such name, so that the real one takes effect as soon as someone stores it.
 */
import type { JavaMap } from '../../java/values.js';
import { stringsOf } from '../../rest/bodies.js';
import { ErrorReply } from '../../rest/connection.js';
import { type Caller, isSuccess } from './caller.js';

const EMPTY = {
  template: {},
  _meta: { managed_by: 'headrace', description: 'Empty until you store a component template of this name.' },
};

export async function createOptionalComponents(caller: Caller, indexTemplate: JavaMap): Promise<void> {
  const optional = stringsOf(indexTemplate.ignore_missing_component_templates);
  for (const name of stringsOf(indexTemplate.composed_of).filter((each) => optional.includes(each))) {
    const path = `/_component_template/${encodeURIComponent(name)}`;
    const exists = async () => isSuccess(await caller.ask('GET', path));
    if (await exists()) continue;
    // With `create`, one that is stored meanwhile is not emptied.
    const reply = await caller.ask('PUT', `${path}?create=true`, EMPTY);
    if (!isSuccess(reply) && !(await exists())) throw new ErrorReply(reply);
  }
}
