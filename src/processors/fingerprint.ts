import { hash } from 'node:crypto';
import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { HashInput } from './fingerprint/hash-input.js';
import { murmur3 } from './fingerprint/murmur3.js';

const METHODS = new Map<string, (bytes: Buffer) => string>([
  ['MD5', (bytes) => hash('md5', bytes, 'base64')],
  ['SHA-1', (bytes) => hash('sha1', bytes, 'base64')],
  ['SHA-256', (bytes) => hash('sha256', bytes, 'base64')],
  ['SHA-512', (bytes) => hash('sha512', bytes, 'base64')],
  ['MurmurHash3', (bytes) => murmur3(bytes).toString('base64')],
]);

const input = new HashInput();

export const fingerprint = defineProcessor({
  name: 'fingerprint',
  summary: 'Hashes the values of some fields, to the same Base64 digest as Elasticsearch.',
  notes:
    'The order of `fields` and of an object\'s keys makes no difference. A value\'s type does: `1`, `1.0` and `"1"` all differ.',
  options: {
    required: ['fields'],
    properties: {
      fields: { type: 'array', items: { type: 'string' }, description: 'The fields to hash, with all that they hold.' },
      target_field: { type: 'string', default: 'fingerprint', description: 'Where the digest goes.' },
      salt: { type: 'string', default: '', description: 'Text that is hashed before the values.' },
      method: {
        type: 'string',
        default: 'SHA-1',
        description: 'One of `MD5`, `SHA-1`, `SHA-256`, `SHA-512` and `MurmurHash3`.',
      },
      ignore_missing: {
        type: 'boolean',
        default: false,
        description: 'Skip fields that are missing or null. If all are, do nothing.',
      },
    },
  },
  examples: [
    {
      title: 'One field',
      options: { fields: ['user'] },
      input: { user: 'a' },
      output: { user: 'a', fingerprint: 'MQZgDgMnync3HyUm33lO2EMiWFw=' },
    },
    {
      title: 'A missing field fails',
      options: { fields: ['user'] },
      input: {},
      error: { type: 'illegal_argument_exception', reason: 'missing field [user] when calculating fingerprint' },
    },
  ],
  compile(options, context) {
    if (options.fields.length === 0) throw context.refusal('fields', 'must specify at least one field');
    const digestOf = METHODS.get(options.method);
    if (digestOf === undefined) {
      throw context.refusal(
        'method',
        `[${options.method}] must be one of the supported hash methods [${[...METHODS.keys()]}]`,
      );
    }
    const fields = [...options.fields].sort().map((path) => context.field(path));
    const target = context.field(options.target_field);
    const salt = options.salt.trim() === '' ? '' : options.salt;

    return (document) => {
      let found = false;
      let lastMissing: string | undefined;
      input.start(salt);
      for (const field of fields) {
        const value = field.get(document) ?? null;
        if (value === null) {
          lastMissing = field.path;
        } else {
          input.add(value);
          found = true;
        }
      }
      if (lastMissing !== undefined && !options.ignore_missing)
        return illegalArgument(`missing field [${lastMissing}] when calculating fingerprint`);
      return found ? target.set(document, digestOf(input.bytes())) : undefined;
    };
  },
});
