import { hash } from 'node:crypto';
import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { HashInput } from './fingerprint/hash-input.js';
import { murmur3 } from './fingerprint/murmur3.js';
import { openSearchFingerprint } from './fingerprint/opensearch.js';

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
    'The order of `fields` and of an object\'s keys makes no difference. A value\'s type does: `1`, `1.0` and `"1"` all differ.\n\n' +
    "OpenSearch has a processor of this name with another digest. With `hash_method` or `exclude_fields` the result is OpenSearch's, and `method` and `salt` are refused. With neither it is Elasticsearch's, so add `hash_method: SHA-1@2.16.0` to a pipeline from OpenSearch to keep its digests.",
  options: {
    properties: {
      fields: {
        type: 'array',
        items: { type: 'string' },
        description:
          'The fields to hash, with all that they hold. Required, but for the OpenSearch form, which hashes every field by default.',
      },
      target_field: { type: 'string', default: 'fingerprint', description: 'Where the digest goes.' },
      salt: { type: 'string', default: '', description: 'Text that is hashed before the values.' },
      method: {
        type: 'string',
        default: 'SHA-1',
        description: 'One of `MD5`, `SHA-1`, `SHA-256`, `SHA-512` and `MurmurHash3`.',
      },
      hash_method: {
        type: 'string',
        origin: 'OpenSearch',
        description: 'One of `MD5@2.16.0`, `SHA-1@2.16.0` (the default), `SHA-256@2.16.0` and `SHA3-256@2.16.0`.',
      },
      exclude_fields: {
        type: 'array',
        items: { type: 'string' },
        origin: 'OpenSearch',
        description: 'Hash every top-level field but these. Not with `fields`.',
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
      title: "OpenSearch's digest",
      options: { fields: ['a'], hash_method: 'SHA-1@2.16.0' },
      input: { a: 'x' },
      output: { a: 'x', fingerprint: 'SHA-1@2.16.0:y3GvwVv1aS25FAGBVVaDm1Ve4yI=' },
    },
    {
      title: 'A missing field fails',
      options: { fields: ['user'] },
      input: {},
      error: { type: 'illegal_argument_exception', reason: 'missing field [user] when calculating fingerprint' },
    },
  ],
  compile(options, context) {
    if ((options.hash_method ?? options.exclude_fields) !== undefined) {
      if (options.method === 'SHA-1' && options.salt === '') return openSearchFingerprint(options, context);
      throw context.refusal(undefined, '[method] and [salt] cannot be used with [hash_method] or [exclude_fields]');
    }
    if (options.fields === undefined) throw context.refusal('fields', 'required property is missing');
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
