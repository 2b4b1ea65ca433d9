import { JavaArray } from '../../java/arrays.js';
import { exceptionOf } from '../../java/exception.js';
import { getKey } from '../../java/maps.js';
import { isMap, JavaObject, type Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { Field } from '../fields/field.js';
import { type Code, js } from '../generate/code.js';
import type { FieldCode } from '../generate/field-code.js';

const generalScriptException = exceptionOf('org.elasticsearch.script.GeneralScriptException');

/** The values of the enclosing sections, innermost first. */
export type Scopes = readonly Value[];

export type LookUp = (document: IngestDocument, scopes: Scopes) => Value | undefined;

/** Mustache treats lists, arrays and sets alike. */
export function itemsOf(value: Value | undefined): Value[] | undefined {
  if (Array.isArray(value)) return value;
  if (value instanceof JavaArray) return value.boxedItems();
  const written = value instanceof JavaObject ? value.toDocumentValue() : undefined;
  return Array.isArray(written) ? written : undefined;
}

function memberOf(parent: Value | undefined, key: string): Value | undefined {
  if (isMap(parent)) return getKey(parent, key);
  const items = itemsOf(parent);
  if (items === undefined) return undefined;
  return key === 'size' ? items.length : /^\d+$/.test(key) ? items[Number(key)] : undefined;
}

function follow(start: Value | undefined, keys: readonly string[], from: number): Value | undefined {
  let value = start;
  for (let index = from; index < keys.length && value !== undefined; index++) value = memberOf(value, keys[index]);
  return value;
}

/** Elasticsearch cannot print an item of a list that is null. */
export function requireItem<Item>(item: Item): Item {
  if (item === null) throw generalScriptException('Error running the template: an item of its list is null');
  return item;
}

export function compileLookUp(name: string): LookUp {
  if (name === '.') return (document, scopes) => scopes.find((scope) => scope !== null) ?? document.ctx;
  const keys = name.split('.');

  // Unlike a field path, a name is first tried whole, dots and all.
  const inScope = (scope: Value) => {
    const whole = memberOf(scope, name);
    return whole !== undefined || keys.length === 1 ? whole : follow(scope, keys, 0);
  };
  const inDocument = (document: IngestDocument) => {
    if (keys[0] === '_ingest') return follow(document.ingest, keys, 1);
    if (keys[0] === '_source') return follow(document.ctx, keys, 1);
    const value = inScope(document.ctx);
    // VirtualMetric's spelling of `_ingest.timestamp`.
    return value === undefined && name === 'now' ? document.ingest.timestamp : value;
  };

  return (document, scopes) => {
    for (const scope of scopes) {
      const value = inScope(scope);
      if (value !== undefined || memberOf(scope, keys[0]) !== undefined) return value;
    }
    return inDocument(document);
  };
}

/** Outside any section. */
export function generateLookUp(name: string, fields: FieldCode): Code {
  const field = new Field(name);
  const isLikeField = field.isPlain && !/^(_source|_ingest|now)$|\.$|\.size$/.test(name);
  if (!isLikeField) return js`${compileLookUp(name)}(${fields.document}, [])`;
  if (field.keys?.join('.') !== name || field.keys.length === 1) return fields.get(field);
  return js`(${fields.ctx}[${name}] === undefined ? ${fields.get(field)} : ${fields.ctx}[${name}])`;
}
