import { defineProcessor } from '../engine/define-processor.js';
import { BoundedCache } from '../java/bounded-cache.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { Pattern } from '../java/regex/pattern.js';
import type { Value } from '../java/values.js';
import { type PairReader, plainPairReader, quotedPairReader } from './kv/pairs.js';
import { type KeyNamer, PairsWriter } from './kv/pairs-writer.js';
import { bracketStripper, type Trim, trimmer } from './kv/trim.js';
import { ignoreMissing } from './shared-options.js';

/** Elasticsearch takes items of any type, such as a number in YAML, though only a string can equal a key. */
const keys = { type: 'array' } as const;

export const kv = defineProcessor({
  name: 'kv',
  summary: 'Reads `key=value` pairs from text into fields.',
  notes:
    'A key that comes twice, or names a field that exists, makes a list. With `quote`, a key or value that begins with a ' +
    'quote runs to the matching one, whatever separators lie between. The quotes are removed, a backslash escapes the ' +
    'quote or another backslash, and `trim_value` and `strip_brackets` leave the content alone. A quote that is never ' +
    'closed fails the document.',
  options: {
    required: ['field', 'field_split', 'value_split'],
    properties: {
      field: { type: 'string', description: 'The field to read. It may hold templates.' },
      field_split: { type: 'string', description: 'A Java regular expression for what separates the pairs.' },
      value_split: {
        type: 'string',
        description: 'A Java regular expression for what separates a key from its value.',
      },
      target_field: {
        type: 'string',
        description: 'The object that takes the fields; by default the root. It may hold templates.',
      },
      include_keys: { ...keys, description: 'Keep only these keys.' },
      exclude_keys: { ...keys, description: 'Leave these keys out.' },
      prefix: { type: 'string', default: '', description: 'Text to put before each key.' },
      trim_key: { type: 'string', description: 'Characters to drop from both ends of a key, as in a character class.' },
      trim_value: {
        type: 'string',
        description: 'Characters to drop from both ends of a value, as in a character class.',
      },
      strip_brackets: {
        type: 'boolean',
        default: false,
        description: 'Drop one of `( [ < " \'` from the start of a value and one of `) ] > " \'` from its end.',
      },
      quote: {
        type: 'string',
        origin: 'Headrace',
        description: 'The characters that quote a key or a value, such as `"\'`.',
      },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'A query string',
      options: { field: 'query', field_split: '&', value_split: '=', target_field: 'params' },
      input: { query: 'page=2&tag=a&tag=b' },
      output: { query: 'page=2&tag=a&tag=b', params: { page: '2', tag: ['a', 'b'] } },
    },
    {
      title: 'Quoted values, as in logfmt and auditd',
      options: { field: 'message', field_split: ' ', value_split: '=', quote: `"'` },
      input: { message: `msg="say \\"hi\\" twice" path='a b' level=info` },
      output: {
        message: `msg="say \\"hi\\" twice" path='a b' level=info`,
        msg: 'say "hi" twice',
        path: 'a b',
        level: 'info',
      },
    },
    {
      title: 'A part with no value fails',
      options: { field: 'message', field_split: ' ', value_split: '=' },
      input: { message: 'a=1 b' },
      error: { type: 'illegal_argument_exception', reason: 'field [message] does not contain value_split [=]' },
    },
  ],
  compile(options, context) {
    const readPairs = pairReader(options);
    const nameOf = keyNamer(options);
    const sourceIn = context.templatedField(options.field);
    const target = context.template(options.target_field ?? '');
    const writers = new BoundedCache(16, (path: string) => new PairsWriter(path, nameOf, context));

    return (document) => {
      const source = sourceIn(document);
      const { path } = source;
      const text = path === '' ? undefined : source.get(document);
      if (text === undefined) {
        const outOfBounds = path === '' ? undefined : source.outOfBounds(document);
        return outOfBounds ?? (options.ignore_missing ? undefined : illegalArgument(`field [${path}] doesn't exist`));
      }
      if (text === null)
        return options.ignore_missing
          ? undefined
          : illegalArgument(`field [${path}] is null, cannot extract key-value pairs.`);
      if (typeof text !== 'string') return source.wrongType(text, 'java.lang.String');
      if (readPairs instanceof JavaException) return readPairs;
      const pairs: string[] = [];
      const fault = readPairs(text, pairs);
      writers.get(target.render(document)).write(document, pairs);
      if (fault === 'unclosed quote') return illegalArgument(`field [${path}] has a quote that is never closed`);
      return fault && illegalArgument(`field [${path}] does not contain value_split [${options.value_split}]`);
    };
  },
});

interface SyntaxOptions {
  field_split: string;
  value_split: string;
  trim_value?: string;
  strip_brackets: boolean;
  quote?: string;
}

function pairReader(options: SyntaxOptions): PairReader | JavaException {
  const fieldSplit = separator(options.field_split);
  const valueSplit = separator(options.value_split);
  if (fieldSplit instanceof JavaException) return fieldSplit;
  if (valueSplit instanceof JavaException) return valueSplit;
  const syntax = { fieldSplit, valueSplit, trimValue: valueTrimmer(options) };
  return options.quote ? quotedPairReader(syntax, options.quote) : plainPairReader(syntax);
}

/** Elasticsearch compiles a separator of one character, plain or escaped, only when a document comes. */
function separator(source: string): Pattern | JavaException {
  return /^\\?.?$/s.test(source) ? Pattern.tryCompile(source) : Pattern.compile(source);
}

function valueTrimmer(options: SyntaxOptions): Trim | undefined {
  const strip = options.strip_brackets ? bracketStripper() : undefined;
  const trim = options.trim_value === undefined ? undefined : trimmer(options.trim_value);
  return strip && trim ? (value) => trim(strip(value)) : (strip ?? trim);
}

function keyNamer(options: {
  trim_key?: string;
  include_keys?: Value[];
  exclude_keys?: Value[];
  prefix: string;
}): KeyNamer {
  const trim = options.trim_key === undefined ? undefined : trimmer(options.trim_key);
  return (written) => {
    const key = trim?.(written) ?? written;
    const wanted = (options.include_keys?.includes(key) ?? true) && !options.exclude_keys?.includes(key);
    return wanted ? options.prefix + key : undefined;
  };
}
