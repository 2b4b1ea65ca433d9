import { defineProcessor } from '../engine/define-processor.js';
import { bucketsFor, sortByBucket } from '../java/collections/hash-order.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { stringHashCode } from '../java/hash.js';
import { findZone, type ZoneId } from '../java/time/zone.js';
import type { Value } from '../java/values.js';
import { EXTENSIONS } from './cef/extensions.js';
import { parseCef } from './cef/parse-cef.js';
import { readString } from './field-readers.js';
import { field, ignoreMissing } from './shared-options.js';

const HEADER_NAMES = [
  'version',
  'device.vendor',
  'device.product',
  'device.version',
  'device.event_class_id',
  'name',
  'severity',
];
/** For the header's second to fifth fields. */
const HEADER_ECS_FIELDS = ['observer.vendor', 'observer.product', 'observer.version', 'event.code'];

export const cef = defineProcessor({
  name: 'cef',
  summary: 'Parses a message in the Common Event Format into ECS fields.',
  notes:
    'The header goes under `target_field`. So do the extensions that have no ECS field, under `extensions` and with their long names. Numbers, addresses and times get their type, and fail when they are not valid.',
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: { type: 'string', default: 'cef', description: 'Where the header and the other extensions go.' },
      ignore_missing: ignoreMissing,
      ignore_empty_values: { type: 'boolean', default: true, description: 'Leave out extensions that have no value.' },
      timezone: {
        type: 'string',
        description:
          'The zone of times that name none, and of the results. It may hold templates. By default it is UTC.',
      },
    },
  },
  examples: [
    {
      title: 'A firewall event',
      options: { field: 'message' },
      input: { message: 'CEF:0|Acme|Wall|1.0|100|Blocked|5|src=10.0.0.1 spt=1232 cs1=rule 7 msg=Port scan' },
      output: {
        message: 'Port scan',
        source: { ip: '10.0.0.1', port: 1232 },
        observer: { vendor: 'Acme', product: 'Wall', version: '1.0' },
        event: { code: '100' },
        cef: {
          version: '0',
          device: { vendor: 'Acme', product: 'Wall', version: '1.0', event_class_id: '100' },
          name: 'Blocked',
          severity: '5',
          extensions: { deviceCustomString1: 'rule 7' },
        },
      },
    },
    {
      title: 'A header that is cut short fails',
      options: { field: 'message' },
      input: { message: 'CEF:0|Acme|Wall' },
      error: { type: 'illegal_argument_exception', reason: 'Incomplete CEF header' },
    },
  ],
  compile(options, context) {
    const source = context.field(options.field);
    const timezone = context.template(options.timezone ?? 'Z');
    const writeHeader = context.fieldsWriter(HEADER_NAMES.map((name) => `${options.target_field}.${name}`));
    const writeEcsHeader = context.fieldsWriter(HEADER_ECS_FIELDS);
    const otherPrefix = `${options.target_field}.extensions.`;

    /** The values by path. Where two keys have one field, the later in Java's order wins. */
    const translate = (extensions: ReadonlyMap<string, string>, zone: ZoneId) => {
      const values = { ecs: new Map<string, Value>(), others: new Map<string, Value>() };
      for (const key of sortByBucket([...extensions.keys()], bucketsFor(extensions.size), stringHashCode)) {
        const text = extensions.get(key) ?? '';
        const known = EXTENSIONS.get(key);
        const value = known === undefined ? text : known.type(text, zone);
        if (value instanceof JavaException) return value;
        (known?.isEcs ? values.ecs : values.others).set(known?.path ?? key, value);
      }
      return values;
    };

    return (document) => {
      const text = readString(source, document, options.ignore_missing);
      if (text === null)
        return options.ignore_missing
          ? undefined
          : illegalArgument(`field [${options.field}] is null, cannot process it.`);
      if (text instanceof JavaException) return text;
      const zone = findZone(timezone.render(document));
      if (zone instanceof JavaException) return zone;
      const event = parseCef(text, options.ignore_empty_values);
      if (event instanceof JavaException) return event;
      const values = translate(event.extensions, zone);
      if (values instanceof JavaException) return values;

      writeEcsHeader(document, event.header.slice(1));
      for (const [path, value] of values.ecs) context.dynamicField(path).set(document, value);
      writeHeader(document, event.header);
      for (const [path, value] of values.others) context.dynamicField(otherPrefix + path).set(document, value);
      return undefined;
    };
  },
});
