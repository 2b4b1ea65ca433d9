import type { Package } from '../read/package.js';
import type { Asset, Warn } from './asset.js';
import { ecsTemplate } from './ecs.js';
import { pipelinesOf, sharedPipelines } from './pipelines.js';
import { componentTemplateOf, indexTemplateOf, policiesOf } from './templates.js';

/** All that a package puts on a cluster, each after those that it names. */
export async function assetsOf(owner: Package, clusterHas: (component: string) => boolean, warn: Warn) {
  const pipelines = owner.manifest.type === 'input' ? [] : await sharedPipelines(owner, warn);
  const policies: Asset[] = [];
  const templates = owner.dataStreams.length > 0 ? [ecsTemplate()] : [];
  for (const stream of owner.dataStreams) {
    pipelines.push(...(await pipelinesOf(owner, stream, warn)));
    policies.push(...(await policiesOf(owner, stream)));
    const component = await componentTemplateOf(owner, stream, warn);
    templates.push(component, indexTemplateOf(owner, stream, component, clusterHas));
  }
  return [...pipelines, ...policies, ...templates];
}
