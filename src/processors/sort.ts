import { defineProcessor } from '../engine/define-processor.js';
import { compareValues, reversed } from '../java/collections/compare.js';
import { nullPointer } from '../java/exception.js';
import { field, targetField } from './shared-options.js';

export const sort = defineProcessor({
  name: 'sort',
  summary: 'Sorts a list of strings, numbers or booleans.',
  notes: 'The items must all be of one Java type: a list that mixes integers with longs or decimals fails.',
  options: {
    required: ['field'],
    properties: {
      field,
      order: { type: 'string', default: 'asc', description: '`asc` or `desc`.' },
      target_field: targetField,
    },
  },
  examples: [
    {
      title: 'Capitals come first',
      options: { field: 'tags' },
      input: { tags: ['b', 'a', 'C'] },
      output: { tags: ['C', 'a', 'b'] },
    },
    {
      title: 'Largest first, into another field',
      options: { field: 'ports', order: 'desc', target_field: 'sorted' },
      input: { ports: [80, 443, 22] },
      output: { ports: [80, 443, 22], sorted: [443, 80, 22] },
    },
  ],
  compile(options, context) {
    if (options.order !== 'asc' && options.order !== 'desc') {
      throw context.refusal('order', `Sort direction [${options.order}] not recognized. Valid values are: [asc, desc]`);
    }
    const compare = options.order === 'asc' ? compareValues : reversed(compareValues);
    const source = context.field(options.field);
    return context.transform(options, `field [${options.field}] is null, cannot sort.`, (list) => {
      if (!Array.isArray(list)) return source.wrongType(list, 'java.util.List');
      if (list.length > 1 && list.includes(null)) {
        return nullPointer('Cannot invoke "java.lang.Comparable.compareTo(Object)" because "a[runHi]" is null');
      }
      return [...list].sort(compare);
    });
  },
});
