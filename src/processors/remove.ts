import { defineProcessor, type Step } from '../engine/define-processor.js';
import { joinCode, js } from '../engine/generate/code.js';
import { withInline } from '../engine/generate/inline.js';
import { isMetadataKey } from '../engine/metadata.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { keysOf, orderedKeys } from '../java/maps.js';
import { isMap, type JavaMap } from '../java/values.js';

const paths = { type: ['string', 'array'], items: { type: 'string' } } as const;

export const remove = defineProcessor({
  name: 'remove',
  summary: 'Removes fields, or every field but some.',
  options: {
    properties: {
      field: { ...paths, description: 'The field or fields to remove. They may hold templates.' },
      keep: { ...paths, description: 'The field or fields to keep, with all that they hold. Give this or `field`.' },
      exclude_field: {
        ...paths,
        origin: 'OpenSearch',
        description: 'As `keep`, but only for top-level fields: `a.b` keeps nothing of `a`.',
      },
      ignore_missing: { type: 'boolean', default: false, description: 'Pass over a field that is missing.' },
    },
  },
  examples: [
    {
      title: 'Several fields',
      options: { field: ['tmp', 'user.password'] },
      input: { tmp: 1, user: { name: 'ada', password: 'x' } },
      output: { user: { name: 'ada' } },
    },
    {
      title: 'All but one',
      options: { keep: 'url.path' },
      input: { url: { path: '/', query: 'a=1' }, tmp: 1 },
      output: { url: { path: '/' } },
    },
    {
      title: 'A missing field fails',
      options: { field: 'tmp' },
      input: {},
      error: { type: 'illegal_argument_exception', reason: 'field [tmp] not present as part of path [tmp]' },
    },
  ],
  compile(options, context) {
    if (options.exclude_field !== undefined) {
      if ((options.field ?? options.keep) === undefined) return keepTopLevel([options.exclude_field].flat(), context);
      throw context.refusal('field', 'either field or exclude_field must be set');
    }
    const [removed, kept] = [options.field, options.keep].map((given) => [given ?? []].flat());
    if (removed.length === 0 && kept.length === 0) throw context.refusal('keep', 'or [field] must be specified');
    if (removed.length > 0 && kept.length > 0)
      throw context.refusal('keep', 'and [field] cannot both be used in the same processor');
    if (kept.length > 0) return keepOnly(kept, context);

    return removeEach(removed, options.ignore_missing, context);
  },
});

function removeEach(paths: string[], ignoreMissing: boolean, context: ProcessorContext): Step {
  const templated = paths.map((path) => context.templatedField(path));
  const step: Step = (document) => {
    for (const fieldIn of templated) {
      const field = fieldIn(document);
      if (field.remove(document) === undefined && !ignoreMissing) return field.whyMissing(document, 'remove');
    }
  };

  return withInline(
    step,
    paths.map((path) => context.fixedField(path)),
    (fields, { fail, willFail }, removed) =>
      joinCode(
        removed.map((field, index) => {
          if (ignoreMissing) return js`${fields.remove(field)};`;
          const failure = index === 0 ? willFail : fail(js`${field}.whyMissing(${fields.document}, 'remove')`);
          return js`if (!${fields.remove(field)}) ${failure}`;
        }),
      ),
  );
}

function keepOnly(keptPaths: string[], context: ProcessorContext): Step {
  const templates = keptPaths.map((path) => context.template(path));
  return (document) => {
    const kept = templates.map((template) => template.render(document));
    const prune = (map: JavaMap, prefix: string) => {
      for (const key of keysOf(map)) {
        const path = prefix + key;
        const value = map[key];
        if (isMetadataKey(path) || kept.some((keptPath) => keptPath === path || path.startsWith(`${keptPath}.`)))
          continue;
        // Removing by path, as Elasticsearch does, spares a key that holds dots.
        if (!kept.some((keptPath) => keptPath.startsWith(`${path}.`))) context.dynamicField(path).remove(document);
        else if (isMap(value)) prune(value, `${path}.`);
      }
    };
    prune(document.ctx, '');
  };
}

/** As OpenSearch: without a name to keep it removes nothing, and it takes a key that holds dots for a path. */
function keepTopLevel(names: string[], context: ProcessorContext): Step {
  const templates = names.map((name) => context.template(name));
  return (document) => {
    const kept = templates.map((template) => template.render(document)).filter((name) => name !== '');
    if (kept.length === 0) return;
    for (const key of orderedKeys(document.ctx)) {
      if (isMetadataKey(key) || kept.includes(key)) continue;
      const field = context.dynamicField(key);
      if (field.remove(document) === undefined) return field.whyMissing(document, 'remove');
    }
  };
}
