import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findTemplateSyntax, resolvePipelineTags } from '#src/registry/template-syntax.js';

test("a package's, a Beat's and Jinja's syntax are found, in a file or in JSON", () => {
  for (const [text, kind] of [
    ['{{ IngestPipeline "third-party" }}', 'package'],
    ["{{IngestPipeline 'third-party'}}", 'package'],
    ['{< IngestPipeline "plain" >}', 'beat'],
    ['{< if .convert_timezone >}', 'beat'],
    ['{< .format >}', 'beat'],
    ['{%- if geoip %}', 'jinja'],
  ]) {
    for (const written of [`n: ${text}`, `n:${JSON.stringify(text)}`]) {
      const found = findTemplateSyntax(written);
      assert.deepEqual([found.kind, found.offset], [kind, 3]);
      assert.ok(found.reason.startsWith(`[${text}] is `), found.reason);
    }
  }
});

test('Mustache, grok, dissect and regular expressions are not taken for it', () => {
  for (const text of ['{{{ _ingest.pipeline }}}', '\\{%{DATA:if}%}', '[^{<]+>}', '{%{end}%}', '{<%{WORD:end}>}']) {
    assert.equal(findTemplateSyntax(text), undefined, text);
  }
});

test('pipeline tags become ids, however they are quoted', () => {
  const text = `{{ IngestPipeline "a" }} {< IngestPipeline \\"a\\" >} {{IngestPipeline ''b''}}`;
  assert.equal(
    resolvePipelineTags(text, (name) => `id-${name}`),
    'id-a id-a id-b',
  );
});
