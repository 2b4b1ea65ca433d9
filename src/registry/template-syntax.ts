/** Template syntax that another program should have filled in before a pipeline reached us. */

export interface TemplateSyntax {
  kind: keyof typeof SYNTAXES;
  /** Where it starts in the text. */
  offset: number;
  /** Quotes it, and says what to do. */
  reason: string;
}

/** How integration packages (`{{ }}`) and Beats modules (`{< >}`) name a pipeline in the file beside. */
const PIPELINE_TAG = /\{[{<]\s*IngestPipeline\s+\\?["']{1,2}([^"'\\]+)\\?["']{1,2}\s*[}>]\}/g;

/** Each asks for a keyword, since grok patterns and regular expressions are full of `{%` and `{<`. */
const SYNTAXES = {
  package: {
    pattern: /\{\{\s*IngestPipeline\s[^{}]{1,200}\}\}/,
    advice: "an integration package's template syntax: install the package with `headrace install`",
  },
  beat: {
    pattern: /\{<-?\s*(?:(?:IngestPipeline|if|else|end|range|with)\b|\.[a-z])[^{}\n]{0,200}>\}/,
    advice: "a Beats module's template syntax: let the Beat load its pipelines, with `filebeat setup --pipelines`",
  },
  jinja: {
    pattern: /\{%[-+]?\s*(?:(?:end)?(?:if|for|raw|set|block|macro)|elif|else|include)\b[^{}\n]{0,200}%\}/,
    advice: 'Jinja template syntax: render the file first, with the tool that it was written for',
  },
};

/** The first in a pipeline's file, or in its JSON. */
export function findTemplateSyntax(text: string): TemplateSyntax | undefined {
  const found = Object.entries(SYNTAXES).flatMap(([kind, { pattern, advice }]) => {
    const match = pattern.exec(text);
    if (match === null) return [];
    const reason = `[${match[0].replaceAll('\\"', '"')}] is ${advice}`;
    return { kind: kind as TemplateSyntax['kind'], offset: match.index, reason };
  });
  return found.sort((a, b) => a.offset - b.offset)[0];
}

/** Replaces each `{{ IngestPipeline "name" }}` in a file's text by an id. */
export function resolvePipelineTags(text: string, idOf: (name: string) => string): string {
  return text.replace(PIPELINE_TAG, (_tag, name) => idOf(name));
}
