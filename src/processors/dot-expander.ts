import { ctxOrder } from '../engine/ctx-order.js';
import { defineProcessor, type Outcome } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { Field } from '../engine/fields/field.js';
import { BoundedCache } from '../java/bounded-cache.js';
import { illegalArgument, type JavaException, nullPointer } from '../java/exception.js';
import { getKey, walkingOrder } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';

export const dotExpander = defineProcessor({
  name: 'dot_expander',
  summary: 'Turns a key with dots in its name into nested objects, so that other processors can reach it.',
  notes:
    'Under `field_access_pattern: flexible` the dotted key already counts as the field, so it stays where it is and its value becomes a list, as in Elasticsearch.',
  options: {
    required: ['field'],
    properties: {
      field: { type: 'string', description: 'The key to expand, or `*` for every key that has a dot.' },
      path: { type: 'string', description: 'The object that holds the key. By default it is the document.' },
      override: {
        type: 'boolean',
        default: false,
        description: 'Replace a nested value that already exists, instead of making a list of both.',
      },
    },
  },
  examples: [
    {
      title: 'Every dotted key',
      options: { field: '*' },
      input: { 'host.name': 'web', 'host.os.type': 'linux' },
      output: { host: { name: 'web', os: { type: 'linux' } } },
    },
    {
      title: 'A value that exists is kept',
      options: { field: 'user.id', path: 'event' },
      input: { event: { 'user.id': 2, user: { id: 1 } } },
      output: { event: { user: { id: [1, 2] } } },
    },
    {
      title: 'A plain value is in the way',
      options: { field: 'host.name' },
      input: { host: 'web', 'host.name': 'web' },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile({ field, path, override }, context) {
    if (field !== '*' && !field.includes('.'))
      throw context.refusal('field', 'field does not contain a dot and is not a wildcard');
    if (field.startsWith('.') || field.endsWith('.'))
      throw context.refusal('field', "Field can't start or end with a dot");
    if (field.includes('..')) throw context.refusal('field', 'No space between dots');

    const holder = path === undefined ? undefined : context.field(path);
    const targets = new BoundedCache(1024, (key: string) =>
      context.dynamicField(path === undefined ? key : `${path}.${key}`),
    );

    const expand = (document: IngestDocument, map: JavaMap, key: string): Outcome => {
      const value = map[key];
      if (value === undefined) return undefined;
      const target = targets.get(key);
      const exists = target.get(document) !== undefined;
      const failure = exists ? undefined : obstacleTo(target, document);
      if (failure !== undefined) return failure;
      map[key] = undefined;
      return exists && !override ? appendTo(target, document, value) : target.set(document, value);
    };

    return (document) => {
      const map = holder === undefined ? document.ctx : holder.get(document);
      if (map === undefined) return holder?.whyMissing(document);
      if (map === null)
        return nullPointer(
          `Cannot invoke "java.util.Map.${field === '*' ? 'keySet()' : 'containsKey(Object)'}" because "map" is null`,
        );
      if (!isMap(map)) return holder?.wrongType(map, 'java.util.Map');
      if (field !== '*') return expand(document, map, field);
      for (const key of holder === undefined ? ctxOrder(map) : walkingOrder(map)) {
        const failure = key.indexOf('.') > 0 ? expand(document, map, key) : undefined;
        if (failure) return failure;
      }
      return undefined;
    };
  },
});

function appendTo(target: Field, document: IngestDocument, added: Value): void {
  if (Array.isArray(added) && added.length === 0) return;
  // A flexible path may have led to the dotted key itself, which is gone by now.
  const present = target.get(document);
  target.set(document, (present === undefined ? [added] : [present, added]).flat());
}

function obstacleTo(target: Field, document: IngestDocument): JavaException | undefined {
  const keys = target.keys ?? [];
  let parent = target.inIngest ? document.ingest : document.ctx;
  for (let depth = 1; depth < keys.length; depth++) {
    const child = getKey(parent, keys[depth - 1]);
    if (child === undefined) break;
    if (!isMap(child)) {
      const way = (target.inIngest ? '_ingest.' : '') + keys.slice(0, depth).join('.');
      return illegalArgument(
        `cannot expand [${target.path}], because [${way}] is not an object field, but a value field`,
      );
    }
    parent = child;
  }
  return undefined;
}
