import type * as Tldts from 'tldts';
import { defineProcessor } from '../engine/define-processor.js';
import { illegalArgument } from '../java/exception.js';
import { lazyLibrary } from '../java/set-up.js';
import { readString } from './field-readers.js';
import { field } from './shared-options.js';

const PARTS = ['domain', 'registered_domain', 'top_level_domain', 'subdomain'];
const AS_WRITTEN = {
  allowPrivateDomains: true,
  extractHostname: false,
  validateHostname: false,
  detectIp: false,
  mixedInputs: false,
};

const tldts = lazyLibrary<typeof Tldts>('tldts');

export const registeredDomain = defineProcessor({
  name: 'registered_domain',
  summary: 'Splits a host name into its subdomain, registered domain and top-level domain, by the Public Suffix List.',
  notes:
    'The list is the one that Elasticsearch has, of December 2022. As there, a suffix from its private section, such as `github.io`, counts as the registered domain.',
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: {
        type: 'string',
        default: '',
        description: 'The object that the parts are added to. By default it is the document.',
      },
      ignore_missing: {
        type: 'boolean',
        default: true,
        description: 'Do nothing when `field` is missing, null or has no known suffix.',
      },
    },
  },
  examples: [
    {
      title: 'A suffix of two labels',
      options: { field: 'host', target_field: 'url' },
      input: { host: 'www.example.co.uk' },
      output: {
        host: 'www.example.co.uk',
        url: {
          domain: 'www.example.co.uk',
          subdomain: 'www',
          registered_domain: 'example.co.uk',
          top_level_domain: 'co.uk',
        },
      },
    },
    {
      title: 'An unknown suffix is left alone',
      options: { field: 'host' },
      input: { host: 'db.internal' },
      output: { host: 'db.internal' },
    },
  ],
  compile(options, context) {
    const { parse } = tldts();
    const source = context.field(options.field);
    const write = context.fieldsWriter(
      PARTS.map((part) => (options.target_field === '' ? part : `${options.target_field}.${part}`)),
    );

    return (document) => {
      const name = readString(source, document, options.ignore_missing);
      if (name !== null && typeof name !== 'string') return name;
      const parts = name === null ? undefined : partsOf(name, parse);
      if (parts !== undefined) return write(document, parts);
      return options.ignore_missing ? undefined : illegalArgument('unable to set domain information for document');
    };
  },
});

/** In the order of PARTS. */
function partsOf(name: string, parse: typeof Tldts.parse): (string | undefined)[] | undefined {
  const hasLeadingDot = name.startsWith('.');
  const host = (hasLeadingDot ? name.slice(1) : name).toLowerCase();
  const { publicSuffix, isIcann, isPrivate } = parse(host, AS_WRITTEN);
  if (publicSuffix === null || host.endsWith('.') || !(isIcann || isPrivate)) return undefined;
  if (isIcann && publicSuffix === host) return [name, undefined, name];
  if (hasLeadingDot) return undefined;

  const registered = isPrivate
    ? publicSuffix
    : host.slice(host.lastIndexOf('.', host.length - publicSuffix.length - 2) + 1);
  // Elasticsearch looks for the lower-case domain in the name as written, so capitals there leave no subdomain.
  const subdomainEnd = name.lastIndexOf(`.${registered}`);
  return [
    name,
    registered,
    registered.slice(registered.indexOf('.') + 1),
    subdomainEnd > 0 ? name.slice(0, subdomainEnd) : undefined,
  ];
}
