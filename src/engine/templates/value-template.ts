import { keysOf, putKey } from '../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { type Code, joinCode, js } from '../generate/code.js';
import type { FieldCode } from '../generate/field-code.js';
import { compileTemplate } from './template.js';

/** Gives each document a fresh copy of a value, with the templates in its strings and keys rendered. */
export interface ValueTemplate {
  render(document: IngestDocument): Value;
  code(fields: FieldCode): Code | undefined;
}

export function compileValueTemplate(value: Value, mediaType?: string): ValueTemplate {
  if (typeof value === 'string') return compileTemplate(value, mediaType);
  if (Array.isArray(value)) return listTemplate(value.map((item) => compileValueTemplate(item, mediaType)));
  return isMap(value) ? mapTemplate(value, mediaType) : { render: () => value, code: () => js`${value}` };
}

export function codeOf(template: ValueTemplate, fields: FieldCode): Code {
  return template.code(fields) ?? js`${template}.render(${fields.document})`;
}

function listTemplate(items: ValueTemplate[]): ValueTemplate {
  return {
    render: (document) => items.map((item) => item.render(document)),
    code: (fields) =>
      js`[${joinCode(
        items.map((item) => codeOf(item, fields)),
        js`, `,
      )}]`,
  };
}

function mapTemplate(value: JavaMap, mediaType: string | undefined): ValueTemplate {
  const entries = keysOf(value).map((key) => ({
    key: compileTemplate(key, mediaType),
    item: compileValueTemplate(value[key] ?? null, mediaType),
  }));
  return {
    render(document) {
      const map: JavaMap = {};
      for (const { key, item } of entries) putKey(map, key.render(document), item.render(document));
      return map;
    },
    code: () => undefined,
  };
}
