/** Which policy each of the cluster's templates gives its indices. */
import type { Value } from '../../../java/values.js';
import { entriesOf, stringsOf } from '../../../rest/bodies.js';
import { bodyOf } from '../../../rest/connection.js';
import { listAt, mapAt, valueAt } from '../../../rest/json-access.js';
import { flatIndexSettings } from '../../../rest/settings.js';
import type { Caller } from '../caller.js';
import { NAMED_POLICY } from './ism.js';

export interface Template {
  kind: 'index template' | 'legacy template';
  name: string;
  patterns: string[];
  priority: number;
  components: string[];
  /** Empty where it says "no policy", and `undefined` where it says nothing. */
  policy: string | undefined;
}

const policyIn = (settings: Value | undefined) => flatIndexSettings(settings)[NAMED_POLICY]?.toString();

/** From the weakest to the strongest: a legacy template applies only where no index template does. */
export async function readTemplates(caller: Caller): Promise<Template[]> {
  // Mappings can take megabytes.
  const read = async (path: string) => {
    const reply = await caller.ask('GET', `${path}?filter_path=-**.mappings`);
    return reply.status === 404 ? {} : bodyOf(reply);
  };
  const [legacy, composable, components] = await Promise.all(
    ['/_template', '/_index_template', '/_component_template'].map(read),
  );
  const componentPolicies = new Map(
    listAt(components, 'component_templates').map((entry) => [
      valueAt(entry, 'name'),
      policyIn(valueAt(entry, 'component_template', 'template', 'settings')),
    ]),
  );
  const legacyTemplates = entriesOf(legacy).map(([name, template]): Template => {
    const { index_patterns, order, settings } = mapAt(template);
    const patterns = stringsOf(index_patterns);
    return {
      kind: 'legacy template',
      name,
      patterns,
      priority: Number(order ?? 0),
      components: [],
      policy: policyIn(settings),
    };
  });
  const indexTemplates = listAt(composable, 'index_templates').map((entry): Template => {
    const { index_patterns, priority, composed_of, template } = mapAt(entry, 'index_template');
    const components = stringsOf(composed_of);
    const named = [...components.map((name) => componentPolicies.get(name)), policyIn(valueAt(template, 'settings'))];
    return {
      kind: 'index template',
      name: String(valueAt(entry, 'name')),
      patterns: stringsOf(index_patterns),
      priority: Number(priority ?? 0),
      components,
      policy: named.findLast((policy) => policy !== undefined),
    };
  });
  const byPriority = (a: Template, b: Template) => a.priority - b.priority || (a.name < b.name ? -1 : 1);
  return [...legacyTemplates.sort(byPriority), ...indexTemplates.sort(byPriority)];
}
