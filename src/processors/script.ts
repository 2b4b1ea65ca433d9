import { orderAsCtx } from '../engine/ctx-order.js';
import { defineProcessor } from '../engine/define-processor.js';
import { checkAllMetadata } from '../engine/metadata.js';
import { asJavaException } from '../java/exception.js';
import type { ScriptException } from '../painless/errors.js';
import { scriptParams } from '../painless/runtime/params.js';
import { scriptSource } from '../painless/script-source.js';

export const script = defineProcessor({
  name: 'script',
  summary: 'Runs a Painless script, which reads and changes the document through `ctx`.',
  notes:
    'Give one of `source`, `id` and `file`. A bare string stands for `source`. A change to a stored script or a file ' +
    'applies from the next document on. See [Painless](../painless.md) for the language and its limits.',
  shorthand: 'source',
  options: {
    properties: {
      source: { type: 'string', description: 'The text of the script.' },
      inline: { type: 'string', description: 'The old name of `source`.' },
      id: { type: 'string', description: 'The id of a stored script.' },
      file: {
        type: 'string',
        origin: 'Elasticsearch 5',
        description: 'The name of a `.painless` file in the `--scripts` folder, with or without that ending.',
      },
      params: { type: 'object', description: 'Values that the script reads as `params`.' },
      lang: { type: 'string', default: 'painless', description: 'Only `painless` is supported.' },
      options: { type: 'object', description: 'Compiler options. They are accepted and have no effect.' },
    },
  },
  examples: [
    {
      title: 'A computed field',
      options: { source: 'ctx.millis = ctx.seconds * params.factor', params: { factor: 1000 } },
      input: { seconds: 3 },
      output: { seconds: 3, millis: 3000 },
    },
    {
      title: 'Choosing the index',
      options: { source: "ctx._index = 'logs-' + ctx.team.toLowerCase()" },
      input: { team: 'Web' },
      output: { team: 'Web' },
      metadata: { _index: 'logs-web' },
    },
    {
      title: 'A script in a file',
      options: { file: 'count' },
      files: { 'count.painless': 'ctx.count = ctx.tags.size()' },
      input: { tags: ['a', 'b'] },
      output: { tags: ['a', 'b'], count: 2 },
    },
    {
      title: 'Reading through a missing field fails; `?.` would give null',
      options: { source: 'ctx.name = ctx.user.name' },
      input: {},
      error: { type: 'script_exception' },
    },
  ],
  compile(options, context) {
    const current = scriptSource(options, 'ingest', context.resources);
    const params = scriptParams(options.params ?? {});
    // A stored script or a file must exist and compile when the pipeline is stored.
    current();

    return (document) => {
      const { ctx } = document;
      const compiled = current();
      if (!compiled.mayChangeMetadata) return compiled.run(ctx, params, document) as ScriptException | undefined;
      const { _index, _id, _routing, _version, _version_type } = ctx;
      orderAsCtx(ctx);
      const failure = compiled.run(ctx, params, document) as ScriptException | undefined;
      orderAsCtx(undefined);
      try {
        checkAllMetadata(ctx);
        return failure;
      } catch (thrown) {
        // Elasticsearch refuses the write itself, so handlers and later processors never see the bad value.
        Object.assign(ctx, { _index, _id, _routing, _version, _version_type });
        return compiled.failure(asJavaException(thrown));
      }
    };
  },
});
