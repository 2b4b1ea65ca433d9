/** Mustache as Elasticsearch runs it. The npm libraries differ in look-up, escaping and how values print. */

import { illegalArgument } from '../../java/exception.js';
import { writeJsonAsJava } from '../../java/json-write.js';
import { stringOf } from '../../java/objects.js';
import { isMap, type Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { type Code, joinCode, js } from '../generate/code.js';
import type { FieldCode } from '../generate/field-code.js';
import { dumpJsonText } from '../ingest-functions/json-text.js';
import { compileLookUp, generateLookUp, itemsOf, type LookUp, requireItem, type Scopes } from './look-up.js';
import { parseTemplate, type TemplateNode, templateError } from './parse-template.js';

export interface Template {
  /** The text itself, when it has no tags. */
  readonly constant: string | undefined;
  render(document: IngestDocument): string;
  /** The same as an expression, if it is only text and variables. */
  code(fields: FieldCode): Code | undefined;
}

type Escape = (text: string) => string;
type Render = (document: IngestDocument, scopes: Scopes) => string;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON escapes
const NEEDS_JSON_ESCAPE = /["\\\u0000-\u001f]/;
const JOIN = /^join(?:\s+delimiter='(.*)')?$/i;
const NO_SCOPES: Scopes = [];
/** Nested sections over long lists multiply, so a short template could fill the memory. */
const MAX_SECTION_LENGTH = 2 ** 27;

function escapeJson(text: string): string {
  return NEEDS_JSON_ESCAPE.test(text) ? writeJsonAsJava(text).slice(1, -1) : text;
}

/** `URLEncoder.encode`. */
function escapeForm(text: string): string {
  return new URLSearchParams({ '': text }).toString().slice(1);
}

export const ESCAPES_BY_MEDIA_TYPE = new Map<string, Escape>([
  ['application/json', escapeJson],
  ['text/plain', (text) => text],
  ['application/x-www-form-urlencoded', escapeForm],
]);

export function compileTemplate(source: string, mediaType = 'application/json'): Template {
  if (!source.includes('{{')) return { constant: source, render: () => source, code: () => js`${source}` };
  const escapeText = ESCAPES_BY_MEDIA_TYPE.get(mediaType) ?? escapeJson;
  const nodes = parseTemplate(source);
  const render = new TemplateCompiler(source, escapeText).all(nodes);
  return {
    constant: undefined,
    render: (document) => render(document, NO_SCOPES),
    code: (fields) => generateTemplate(nodes, escapeText, fields),
  };
}

function generateTemplate(nodes: TemplateNode[], escapeText: Escape, fields: FieldCode): Code | undefined {
  const parts: Code[] = [];
  for (const node of nodes) {
    if (node.kind === 'section') return undefined;
    const text = node.kind === 'text' ? js`${node.text}` : js`${printValue}(${generateLookUp(node.name, fields)})`;
    parts.push(node.kind === 'variable' && node.escaped ? js`${escapeText}(${text})` : text);
  }
  return parts.length > 0 ? js`(${joinCode(parts, js` + `)})` : undefined;
}

function printValue(value: Value | undefined): string {
  if (typeof value === 'string') return value;
  if (value === undefined || value === null) return '';
  // Elasticsearch wraps a list in a map from index to item, and that is what prints.
  const items = itemsOf(value);
  return items ? `{${items.map((item, index) => `${index}=${stringOf(item)}`).join(', ')}}` : stringOf(value);
}

function printJson(value: Value): string {
  const structure = isMap(value) ? value : itemsOf(value);
  return structure ? dumpJsonText(structure) : stringOf(value);
}

/** What a section repeats its body for. */
function turnsOf(value: Value | undefined): Value[] {
  if (value === undefined || value === null || value === false || value === '') return [];
  return itemsOf(value) ?? [value];
}

class TemplateCompiler {
  constructor(
    private readonly source: string,
    private readonly escapeText: Escape,
  ) {}

  all(nodes: TemplateNode[]): Render {
    const parts = nodes.map((node) => this.one(node));
    if (parts.length === 1) return parts[0];
    return (document, scopes) => {
      let text = '';
      for (const part of parts) text += part(document, scopes);
      return text;
    };
  }

  private one(node: TemplateNode): Render {
    if (node.kind === 'text') return () => node.text;
    if (node.kind === 'section') return (!node.inverted && this.builtIn(node.name, node.body)) || this.section(node);
    const lookUp: LookUp =
      node.name === '.' ? (document, [item]) => requireItem(item) ?? document.ctx : compileLookUp(node.name);
    const { escapeText } = this;
    if (!node.escaped) return (document, scopes) => printValue(lookUp(document, scopes));
    return (document, scopes) => escapeText(printValue(lookUp(document, scopes)));
  }

  private section({ name, inverted, body }: TemplateNode & { kind: 'section' }): Render {
    const lookUp = compileLookUp(name);
    const render = this.all(body);
    return (document, scopes) => {
      const turns = turnsOf(lookUp(document, scopes));
      if (inverted) return turns.length === 0 ? render(document, scopes) : '';
      let text = '';
      for (const turn of turns) {
        text += render(document, [turn, ...scopes]);
        if (text.length > MAX_SECTION_LENGTH) throw illegalArgument('Mustache script result size limit exceeded');
      }
      return text;
    };
  }

  private builtIn(name: string, body: TemplateNode[]): Render | undefined {
    if (name.toLowerCase() === 'url') {
      const render = this.all(body);
      return (document, scopes) => escapeForm(render(document, scopes));
    }
    if (name.toLowerCase() === 'tojson') {
      const lookUp = this.argumentOf(name, body);
      return (document, scopes) => printJson(lookUp(document, scopes) ?? '');
    }
    const join = JOIN.exec(name);
    if (!join) return undefined;
    const lookUp = this.argumentOf('join', body);
    const delimiter = join[1] ?? ',';
    // For anything but a list, Elasticsearch prints the name.
    const renderBody = this.all(body);
    return (document, scopes) =>
      itemsOf(lookUp(document, scopes))?.map(requireItem).map(stringOf).join(delimiter) ?? renderBody(document, scopes);
  }

  /** For the functions whose body is the name of a value. */
  private argumentOf(name: string, body: TemplateNode[]): LookUp {
    if (body.length !== 1) {
      throw templateError(this.source, `Mustache function [${name}] must contain one and only one identifier`);
    }
    return body[0].kind === 'text' ? compileLookUp(body[0].text) : () => undefined;
  }
}
