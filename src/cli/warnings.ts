/** What is suspect in a pipeline that compiles. */
import type { Pipeline } from '../engine/pipeline.js';
import { positionAt } from '../registry/located-value.js';
import { findTemplateSyntax, resolvePipelineTags } from '../registry/template-syntax.js';
import { dateTraps } from '../workbench/explain/date-traps.js';
import { type PipelineFile, placeOf } from './pipeline-files.js';
import { placeIn } from './problem.js';
import { printable } from './terminal.js';
import { processorsOf } from './workspace.js';

/** Mustache would take it for the name of a field, and write nothing. */
const JINJA_FILTER = /\{\{\s*[\w.]+\s*\|\s*\w+[^{}\n]*\}\}/;

/** Each starts with its place. */
export function warningsAbout(file: PipelineFile, pipeline: Pipeline): string[] {
  const traps = processorsOf(pipeline).flatMap(dateTraps);
  return [
    ...traps.map(({ location, message }) => `${placeOf(file, location)}: ${printable(message)}`),
    ...unfilledTemplate(file),
  ];
}

function unfilledTemplate({ path, text: written }: PipelineFile): string[] {
  const text = resolvePipelineTags(written, (name) => name).replace(/^\s*#.*/gm, (comment) =>
    comment.replace(/./g, ' '),
  );
  const filter = JINJA_FILTER.exec(text);
  const found =
    findTemplateSyntax(text) ??
    (filter && { offset: filter.index, reason: `[${filter[0]}] is Jinja template syntax: render the file first` });
  return found ? [`${placeIn(path, positionAt(text, found.offset))}: ${printable(found.reason)}`] : [];
}
