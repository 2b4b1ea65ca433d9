import { defineProcessor } from '../engine/define-processor.js';
import { deepCopy, stringOf } from '../java/objects.js';
import type { Value } from '../java/values.js';
import { type FileLayout, parseTable, type Table, tableOfMap } from './lookup/table.js';
import { ignoreMissing, targetField } from './shared-options.js';
import { watchRequiredFile } from './watched-content.js';

export const lookup = defineProcessor({
  name: 'lookup',
  origin: 'Headrace',
  summary: 'Translates a value, or each item of a list, through a table in the pipeline or in a CSV or JSON file.',
  notes: `Keys compare as text, so the number \`404\` finds the key \`"404"\`. Without a \`default\`, a value that is not found writes nothing, and such an item of a list stays as it is.

The first row of a CSV file names its columns. Cells are trimmed and stay strings. With one column besides the key, its cell is the result; with more, the result is an object of them. The separator, a byte-order mark and UTF-16 are detected. A \`.json\` file holds an object like \`table\`, or a list of objects that count as rows.

Without \`key_column\`, keys are looked up in the first column. If a later column is named like \`field\`, or like its last part, a key that the first lacks is looked up there, and a warning asks you to choose. A file without rows gets a warning too.

A changed file is in use within about a second. An edit that breaks it, as by giving one key two values, is logged and the last good table stays. The file must be small enough to read within the time limit of a processor: about 100,000 rows a second.`,
  options: {
    required: ['field'],
    properties: {
      field: { type: 'string', description: 'The field with the key.' },
      target_field: targetField,
      table: { type: 'object', description: 'The value for each key.' },
      file: { type: 'string', description: 'A CSV or `.json` file in the `--files` folder, in place of `table`.' },
      default: { description: 'The result for a key that is not in the table.' },
      key_column: {
        type: 'string',
        description: "The file's column with the keys. By default it is the first; see above.",
      },
      value_column: { type: 'string', description: 'The one column of the file to take as the result.' },
      separator: { type: 'string', description: 'What separates CSV cells, where detecting it will not do.' },
      encoding: { type: 'string', description: 'For a file that is neither UTF-8 nor UTF-16, such as `windows-1252`.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'A table in the pipeline',
      options: { field: 'status', target_field: 'outcome', table: { 200: 'success', 404: 'failure' } },
      input: { status: 404 },
      output: { status: 404, outcome: 'failure' },
    },
    {
      title: 'A default',
      options: { field: 'level', table: { W: 'warning' }, default: 'unknown' },
      input: { level: 'X' },
      output: { level: 'unknown' },
    },
    {
      title: 'A CSV file',
      options: { field: 'host', target_field: 'asset', file: 'hosts.csv' },
      files: { 'hosts.csv': 'host;team;site\nweb-1;shop;Zürich\n' },
      input: { host: 'web-1' },
      output: { host: 'web-1', asset: { team: 'shop', site: 'Zürich' } },
    },
  ],
  compile(options, context) {
    const { file, table, encoding, separator, key_column: keyColumn, value_column: valueColumn } = options;
    if ((file === undefined) === (table === undefined))
      throw context.refusal('table', 'or [file] must be given, but not both');
    let currentTable: () => Table;
    if (file === undefined) {
      const misplaced = (['key_column', 'value_column', 'separator', 'encoding'] as const).find(
        (name) => options[name] !== undefined,
      );
      if (misplaced) throw context.refusal(misplaced, 'applies only to a [file]');
      const inline = tableOfMap(table ?? {});
      currentTable = () => inline;
    } else {
      const layout: FileLayout = {
        isJson: /\.json$/i.test(file),
        encoding,
        separator,
        keyColumn,
        valueColumn,
        field: keyColumn === undefined ? options.field : undefined,
        isInPlace: (options.target_field ?? options.field) === options.field,
        warn: (problem) => context.resources.warn(`lookup table [${file}]: ${problem}`),
      };
      currentTable = watchRequiredFile(context, 'file', {
        name: file,
        reading: JSON.stringify(layout),
        parse: (bytes) => parseTable(bytes, layout),
      });
    }

    const translate = <Otherwise>(key: Value, otherwise: Otherwise): Value | Otherwise => {
      const found = key === null ? undefined : currentTable().get(stringOf(key));
      const result = found === undefined ? options.default : found;
      return result === undefined ? otherwise : deepCopy(result);
    };
    return context.transform(options, `field [${options.field}] is null, cannot look it up.`, (value) =>
      Array.isArray(value) ? value.map((item) => translate(item, deepCopy(item))) : translate(value, undefined),
    );
  },
});
