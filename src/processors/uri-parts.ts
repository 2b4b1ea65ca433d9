import { defineProcessor } from '../engine/define-processor.js';
import { uriParts as partsOf } from '../engine/ingest-functions/uri-parts.js';
import { JavaException, nullPointer } from '../java/exception.js';
import { field, ignoreMissing } from './shared-options.js';

export const uriParts = defineProcessor({
  name: 'uri_parts',
  summary: 'Splits a URI into its scheme, domain, port, path, extension, query, fragment and user.',
  notes:
    'Escapes are decoded. Text that is no valid URI, such as one with a space, is still accepted if it starts with a scheme like `http:`; then nothing is decoded.',
  options: {
    required: ['field'],
    properties: {
      field,
      target_field: { type: 'string', default: 'url', description: 'The object that the parts replace.' },
      keep_original: {
        type: 'boolean',
        default: true,
        description: 'Copy the whole URI to `original` among the parts.',
      },
      remove_if_successful: { type: 'boolean', default: false, description: 'Remove `field` once it has been parsed.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'A full URL',
      options: { field: 'link', keep_original: false, remove_if_successful: true },
      input: { link: 'https://example.com:8443/a%20b.gif?size=2#top' },
      output: {
        url: {
          scheme: 'https',
          domain: 'example.com',
          port: 8443,
          path: '/a b.gif',
          extension: 'gif',
          query: 'size=2',
          fragment: 'top',
        },
      },
    },
    {
      title: 'A path with a space fails',
      options: { field: 'link' },
      input: { link: '/a b' },
      error: { type: 'illegal_argument_exception', reason: 'unable to parse URI [/a b]' },
    },
  ],
  compile(options, context) {
    const source = context.field(options.field);
    const target = context.field(options.target_field);
    const removesSource = options.remove_if_successful && options.field !== options.target_field;

    return (document) => {
      const uri = source.get(document);
      if (uri === undefined || uri === null) {
        if (options.ignore_missing) return undefined;
        return uri === null
          ? nullPointer('Cannot invoke "String.length()" because "this.input" is null')
          : source.whyMissing(document);
      }
      if (typeof uri !== 'string') return source.wrongType(uri, 'java.lang.String');
      const parts = partsOf(uri);
      if (parts instanceof JavaException) return parts;
      if (options.keep_original) parts.original = uri;
      if (removesSource) source.remove(document);
      return target.set(document, parts);
    };
  },
});
