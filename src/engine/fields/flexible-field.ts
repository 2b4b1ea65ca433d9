import { getKey } from '../../java/maps.js';
import { isMap, type Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { Field } from './field.js';

/**
 * A path under `field_access_pattern: flexible`, where a key may itself hold dots. At each map the shortest key that
 * exists wins; what is left over becomes one dotted key. Lists cannot be entered.
 */
export class FlexibleField extends Field {
  override get isPlain(): boolean {
    return this.keys?.length === 1 && super.isPlain;
  }

  protected override isValidKey(key: string): boolean {
    return key !== '' && !key.includes('[') && !key.includes(']');
  }

  protected override get entersLists(): boolean {
    return false;
  }

  protected override keysIn(document: IngestDocument): readonly string[] {
    const keys: string[] = [];
    let parent: Value | undefined = this.rootOf(document);
    let pending: string | undefined;
    for (const part of super.keysIn(document)) {
      pending = pending === undefined ? part : `${pending}.${part}`;
      const child: Value | undefined = isMap(parent) ? getKey(parent, pending) : undefined;
      if (child === undefined && isMap(parent)) continue;
      keys.push(pending);
      parent = child;
      pending = undefined;
    }
    return pending === undefined ? keys : [...keys, pending];
  }
}
