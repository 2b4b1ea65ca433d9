import { defineProcessor } from '../engine/define-processor.js';
import { Family } from '../engine/family.js';
import { illegalArgument } from '../java/exception.js';
import { deepCopy } from '../java/objects.js';
import { field, ignoreMissing } from './shared-options.js';

export const fanOut = defineProcessor({
  name: 'fan_out',
  origin: 'Headrace',
  summary: 'Turns a document into one document per item of a list. Each goes through the rest of the pipeline alone.',
  notes: `Each child is a copy of the document with one item in place of the list. An empty list leaves no document, as \`drop\` does.

The bulk reply still has one item per action, and it succeeds only if every child was written. When one child fails
its pipeline, none is written. Where the document has an id, its children's ids are \`<id>-0\`, \`<id>-1\` and so on, so a
retry makes no duplicates; set \`_id\` before this processor if the shipper sends none.

One document may become at most 10,000, counting every \`fan_out\` on its way. In a \`_simulate\` reply, a document that
fanned out has \`docs\` in place of \`doc\`.`,
  options: {
    required: ['field'],
    properties: {
      field: { ...field, description: 'The list.' },
      target_field: { type: 'string', description: 'Where each child holds its item. By default it replaces `field`.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'A CloudTrail file',
      options: { field: 'Records', target_field: 'record' },
      id: 'file-7',
      input: { bucket: 'audit', Records: [{ eventName: 'GetObject' }, { eventName: 'PutObject' }] },
      outputs: [
        { bucket: 'audit', record: { eventName: 'GetObject' } },
        { bucket: 'audit', record: { eventName: 'PutObject' } },
      ],
      metadata: [{ _id: 'file-7-0' }, { _id: 'file-7-1' }],
    },
    {
      title: 'Anything but a list fails',
      options: { field: 'Records' },
      input: { Records: 'none' },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile(options, context) {
    const source = context.field(options.field);
    const target = context.field(options.target_field ?? options.field);
    const { maxChildren } = context.scope.engine.limits;

    return context.transform(
      { ...options, changesDocument: true },
      `field [${options.field}] is null, cannot fan out.`,
      (items, document) => {
        if (!Array.isArray(items)) return source.wrongType(items, 'java.util.List');
        document.family ??= new Family(1, maxChildren);
        const size = document.family.size + items.length - 1;
        if (size > document.family.limit) {
          document.family.isOverfull = true;
          return illegalArgument(
            `field [${options.field}] would fan out to [${size}] documents, more than the limit of [${maxChildren}]`,
          );
        }
        // The list leaves the pattern first, or each child would copy all of it.
        const pattern = document.copy();
        if (options.target_field === undefined) source.set(pattern, null);
        else source.remove(pattern);
        const id = document.ctx._id;

        document.children = items.map((item, index) => {
          const child = pattern.copy();
          target.set(child, deepCopy(item));
          if (typeof id === 'string') child.ctx._id = `${id}-${index}`;
          child.observer = document.observer;
          return child;
        });
        document.family.size = size;
        document.flow = 'fanned-out';
        return undefined;
      },
    );
  },
});
