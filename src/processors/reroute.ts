import { defineProcessor, type Step } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { illegalArgument } from '../java/exception.js';
import { getKey } from '../java/maps.js';

const PARTS = ['type', 'dataset', 'namespace'] as const;
type Part = (typeof PARTS)[number];

const DATA_STREAM_NAME = /^([^-]*)-([^-]*)-(.*)$/s;
const FIELD_REFERENCE = /^\{\{(?:\{([^{}]*)\}|([^{}]*))\}\}$/;
const MAX_PART_LENGTH = 100;

const choices = (part: Part) =>
  ({
    type: ['string', 'array'],
    items: { type: 'string' },
    description: `A value or a \`{{field}}\`, or a list of them of which the first that is set wins. By default \`data_stream.${part}\`, then the current name's ${part}.`,
  }) as const;

export const reroute = defineProcessor({
  name: 'reroute',
  summary:
    'Sends the document to another index or data stream, whose pipelines then run in place of the rest of this one.',
  options: {
    properties: {
      destination: {
        type: 'string',
        description: 'The whole name. Without it, the name is `<type>-<dataset>-<namespace>`.',
      },
      type: choices('type'),
      dataset: choices('dataset'),
      namespace: choices('namespace'),
    },
  },
  examples: [
    {
      title: 'To a fixed index',
      options: { destination: 'audit' },
      input: {},
      output: {},
      metadata: { _index: 'audit' },
    },
    {
      title: 'By a field, with a fallback',
      options: { dataset: ['{{service}}', 'generic'] },
      index: 'logs-all-default',
      input: { service: 'Web-Shop' },
      output: { service: 'Web-Shop', data_stream: { type: 'logs', dataset: 'web_shop', namespace: 'default' } },
      metadata: { _index: 'logs-web_shop-default' },
    },
  ],
  compile(options, context) {
    const given = PARTS.map((part) => [options[part] ?? []].flat());
    const { destination } = options;
    if (destination === undefined) return toDataStream(given, context);
    if (given.some((list) => list.length > 0)) {
      throw context.refusal('destination', 'can only be set if type, dataset, and namespace are not set');
    }
    return (document) => sendTo(document, destination);
  },
});

function sendTo(document: IngestDocument, index: string): void {
  document.ctx._index = index;
  document.flow = 'rerouted';
}

function toDataStream(given: string[][], context: ProcessorContext): Step {
  const readers = PARTS.map((part, index) =>
    (given[index].length > 0 ? given[index] : [`{{data_stream.${part}}}`]).map((choice) =>
      partReader(part, choice, context),
    ),
  );
  const targets = PARTS.map((part) => eitherSpelling(`data_stream.${part}`, context));
  const eventDataset = eitherSpelling('event.dataset', context);

  return (document) => {
    const current = DATA_STREAM_NAME.exec(String(document.ctx._index));
    if (!current) {
      return illegalArgument(
        `invalid data stream name: [${document.ctx._index}]; must follow naming scheme <type>-<dataset>-<namespace>`,
      );
    }
    const parts = readers.map(
      (reads, index) =>
        reads.reduce((found: string | undefined, read) => found ?? read(document), undefined) ?? current[index + 1],
    );
    sendTo(document, parts.join('-'));
    for (const [index, target] of targets.entries()) target.set(document, parts[index]);
    if (eventDataset.get(document) !== undefined) eventDataset.set(document, parts[1]);
  };
}

/** Shippers send these fields either nested or as one key with dots. */
function eitherSpelling(path: string, context: ProcessorContext) {
  const field = context.field(path);
  return {
    get(document: IngestDocument) {
      const nested = field.get(document);
      const dotted = getKey(document.ctx, path);
      return nested ?? (dotted === undefined ? nested : dotted);
    },
    set(document: IngestDocument, value: string) {
      if (getKey(document.ctx, path) === undefined) field.set(document, value);
      else document.ctx[path] = value;
    },
  };
}

function partReader(
  part: Part,
  choice: string,
  context: ProcessorContext,
): (document: IngestDocument) => string | undefined {
  if (!choice.includes('{{') && !choice.includes('}}')) {
    if (sanitize(part, choice) !== choice) throw context.refusal(part, `'${choice}' contains disallowed characters`);
    return () => choice;
  }
  const reference = FIELD_REFERENCE.exec(choice);
  if (!reference) throw context.refusal(part, `'${choice}' is not a valid field reference`);
  const path = (reference[1] ?? reference[2]).trim();
  const source = eitherSpelling(path, context);
  return (document) => {
    const value = source.get(document) ?? undefined;
    if (value !== undefined && typeof value !== 'string')
      throw context.field(path).wrongType(value, 'java.lang.String');
    return value && sanitize(part, value);
  };
}

function sanitize(part: Part, text: string): string {
  const clean = text
    .toLowerCase()
    .slice(0, MAX_PART_LENGTH)
    .replace(/[\\/*?"<>| ,#:]/g, '_');
  return part === 'namespace' ? clean : clean.replaceAll('-', '_');
}
