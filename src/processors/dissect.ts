import { defineProcessor } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { exceptionOf } from '../java/exception.js';
import { cut } from './dissect/cut.js';
import { isSkipped, type Key, parseDissectPattern } from './dissect/keys.js';
import { field, ignoreMissing } from './shared-options.js';

const noMatch = exceptionOf('org.elasticsearch.dissect.DissectException$FindMatch');

export const dissect = defineProcessor({
  name: 'dissect',
  summary: 'Cuts text into fields at fixed delimiters, with no regular expression.',
  notes: [
    '| Key | Meaning |',
    '|---|---|',
    '| `%{name}` | The text up to the next delimiter goes to `name`. |',
    '| `%{}`, `%{?name}` | The text is skipped. |',
    '| `%{name->}` | Repeats of the delimiter after it are skipped. |',
    '| `%{+name}`, `%{+name/2}` | The text is appended to `name`, in the order given. |',
    "| `%{*pair}`, `%{&pair}` | The first gives a field's name and the second its value. |",
  ].join('\n'),
  options: {
    required: ['field', 'pattern'],
    properties: {
      field,
      pattern: { type: 'string', description: 'Keys, and the text between them.' },
      append_separator: { type: 'string', default: '', description: 'What goes between appended values.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Padding, appending and skipping',
      options: {
        field: 'message',
        pattern: '[%{time} %{+time}] %{level->} %{?thread}: %{text}',
        append_separator: 'T',
      },
      input: { message: '[2024-05-01 10:00:00] INFO   main: all is well' },
      output: {
        message: '[2024-05-01 10:00:00] INFO   main: all is well',
        time: '2024-05-01T10:00:00',
        level: 'INFO',
        text: 'all is well',
      },
    },
    {
      title: 'The text names the field',
      options: { field: 'message', pattern: '%{*pair}=%{&pair}' },
      input: { message: 'status=ok' },
      output: { message: 'status=ok', status: 'ok' },
    },
    {
      title: 'Text that lacks a delimiter fails',
      options: { field: 'message', pattern: '%{a},%{b}' },
      input: { message: 'a b' },
      error: { type: 'find_match', reason: 'Unable to find match for dissect pattern: %{a},%{b} against source: a b' },
    },
  ],
  compile(options, context) {
    const pattern = parseDissectPattern(options.pattern);
    const write = piecesWriter(pattern.keys, options.append_separator, context);
    const reason = `Unable to find match for dissect pattern: ${options.pattern} against source: `;

    return context.transformString(
      { ...options, changesDocument: true },
      `field [${options.field}] is null, cannot process it.`,
      (text, document) => {
        const pieces = cut(pattern, text);
        return pieces !== undefined && write(document, pieces) ? undefined : noMatch(reason + text);
      },
    );
  },
});

/** The writer refuses pieces in which a name that the text gives is already taken. */
function piecesWriter(keys: readonly Key[], separator: string, context: ProcessorContext) {
  const indexed = keys.map((key, index) => ({ ...key, index })).filter((key) => !isSkipped(key));
  const named = indexed.filter(({ modifier }) => modifier === '' || modifier === '+');
  const names = [...new Set(named.map(({ name }) => name))];
  const sources = names.map((name) => {
    const same = named.filter((key) => key.name === name);
    const used = same.some(({ modifier }) => modifier === '+')
      ? same.sort((a, b) => a.order - b.order)
      : same.slice(-1);
    return used.map(({ index }) => index);
  });
  const pairs = indexed
    .filter(({ modifier }) => modifier === '*')
    .map(({ name, index }) => ({
      name: index,
      value: keys.findIndex((key) => key.modifier === '&' && key.name === name),
    }));
  const write = context.fieldsWriter(names);

  return (document: IngestDocument, pieces: readonly string[]): boolean => {
    if (pairs.length > 0) {
      const allNames = new Set([...names, ...pairs.map(({ name }) => pieces[name])]);
      if (allNames.size < names.length + pairs.length) return false;
    }
    const values = new Array<string>(sources.length);
    for (let slot = 0; slot < sources.length; slot++) {
      const source = sources[slot];
      let value = pieces[source[0]];
      for (let part = 1; part < source.length; part++) value += separator + pieces[source[part]];
      values[slot] = value;
    }
    write(document, values);
    for (const { name, value } of pairs) context.dynamicField(pieces[name]).set(document, pieces[value]);
    return true;
  };
}
