/** What a cluster holds now, and whose it is. */
import type { JavaMap, Value } from '../../java/values.js';
import { entriesOf, stringsOf } from '../../rest/bodies.js';
import { listAt, mapAt, textAt, valueAt } from '../../rest/json-access.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import { type Kind, MANAGER } from '../assets/asset.js';
import { type AssetId, type Target, unlessRefused } from './target.js';

export interface Stored extends AssetId {
  meta: JavaMap;
  /** The package that Headrace installed it for. */
  owner?: { name: string; version: string };
}

export interface StoredIndexTemplate extends Stored {
  patterns: string[];
  priority: number;
  components: string[];
  /** What an index made from it carries in its mappings. */
  templatesDigest?: string;
}

export function stored(kind: Kind, name: string, definition: Value | undefined): Stored {
  const meta = mapAt(definition, '_meta');
  const { name: ownerName, version } = mapAt(meta.package);
  const isOwned = meta.managed_by === MANAGER && typeof ownerName === 'string';
  return { kind, name, meta, owner: isOwned ? { name: ownerName, version: String(version) } : undefined };
}

export function storedIndexTemplate(name: string, definition: JavaMap): StoredIndexTemplate {
  return {
    ...stored('index template', name, definition),
    patterns: stringsOf(definition.index_patterns),
    priority: Number(definition.priority ?? 0),
    components: stringsOf(definition.composed_of),
    templatesDigest: textAt(definition, 'template', 'mappings', '_meta', 'templates_digest'),
  };
}

export class Inventory {
  static async read(target: Target): Promise<Inventory> {
    // Whole pipelines and component templates may come to many megabytes.
    const pipelines = await target.read('/_ingest/pipeline?filter_path=*._meta');
    const components = await target.read(
      '/_component_template?filter_path=component_templates.name,component_templates.component_template._meta',
    );
    const indexTemplates = await target.read('/_index_template');
    const policies = await target.read('/_ilm/policy').catch(unlessRefused);
    return new Inventory(
      [
        ...entriesOf(pipelines).map(([name, definition]) => stored('pipeline', name, definition)),
        ...entriesOf(policies).map(([name, each]) => stored('lifecycle policy', name, valueAt(each, 'policy'))),
        ...listAt(components, 'component_templates').map((each) =>
          stored('component template', textAt(each, 'name') ?? '', valueAt(each, 'component_template')),
        ),
      ],
      listAt(indexTemplates, 'index_templates').map((each) =>
        storedIndexTemplate(textAt(each, 'name') ?? '', mapAt(each, 'index_template')),
      ),
      policies,
    );
  }

  readonly all: Stored[];

  private constructor(
    others: Stored[],
    readonly indexTemplates: StoredIndexTemplate[],
    /** The reply to `GET /_ilm/policy`, where the cluster has that API and lets us use it. */
    readonly policies: JavaMap | undefined,
  ) {
    this.all = [...others, ...indexTemplates];
  }

  /** A pipeline without `_meta` is not listed. */
  find({ kind, name }: AssetId): Stored | undefined {
    return this.all.find((each) => each.kind === kind && each.name === name);
  }

  ownedBy(packageName: string): Stored[] {
    return this.all.filter(({ owner }) => owner?.name === packageName);
  }

  /** Templates may outlive a package, for its data streams' sake. Its pipelines tell that it is installed. */
  versionsOf(packageName: string): string[] {
    const pipelines = this.ownedBy(packageName).filter(({ kind }) => kind === 'pipeline');
    return [...new Set(pipelines.flatMap(({ owner }) => owner?.version ?? []))].sort();
  }

  /** What Kibana's Fleet installed for a package. Older releases marked the user's `@custom` templates as theirs too. */
  fleetsFor(packageName: string): Stored[] {
    const isFleets = ({ meta }: Stored) =>
      meta.managed_by === 'fleet' && textAt(meta, 'package', 'name') === packageName;
    return this.all.filter((each) => isFleets(each) && !each.name.endsWith('@custom'));
  }
}

/** The one that a new index of this name would be made from. */
export function winningTemplate(templates: StoredIndexTemplate[], index: string): StoredIndexTemplate | undefined {
  return templates
    .filter(({ patterns }) => patterns.some((pattern) => matchesWildcard(pattern, index)))
    .sort((a, b) => b.priority - a.priority)[0];
}
