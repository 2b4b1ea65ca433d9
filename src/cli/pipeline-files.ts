import { basename, dirname, join } from 'node:path';
import type { Location } from '../engine/processor.js';
import {
  hasPipelineExtension,
  idOfName,
  isTestFile,
  mayBeNamedByIdAlone,
  PIPELINE_HEAD_BYTES,
  startsAsPipeline,
} from '../registry/pipeline-names.js';
import { type PipelineText, parsePipelineTexts } from '../registry/pipeline-text.js';
import { resolvePipelineTags } from '../registry/template-syntax.js';
import { filesIn, headOf, readSourceFile } from './files.js';
import { Problem, parsing, placeIn, type SourceFile } from './problem.js';
import { printable, shownPath } from './terminal.js';

export interface PipelineFile extends PipelineText, SourceFile {
  id: string;
}

export function isPipelineFile(path: string): boolean {
  // A pipeline may be called `config` too.
  if (isTestFile(path)) return /\.ya?ml$/i.test(path) && startsAsPipeline(headOf(path, PIPELINE_HEAD_BYTES));
  if (hasPipelineExtension(basename(path, '.link'))) return true;
  return mayBeNamedByIdAlone(path) && startsAsPipeline(headOf(path, PIPELINE_HEAD_BYTES));
}

export function pipelineFilesIn(folder: string): string[] {
  return filesIn(folder).filter(isPipelineFile);
}

/** Escapes what some file system would refuse, or read as a folder. */
export function fileStemOf(id: string): string {
  return id.replace(/^\.|[%/\\:*?"<>|\p{Cc}]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

export function idOfFile(path: string): string {
  const stem = idOfName(basename(path, '.link'));
  try {
    return decodeURIComponent(stem);
  } catch {
    return stem;
  }
}

/** A package's `.link` file holds the path of the file that it stands for, and a checksum. */
function followLink(path: string): string {
  return path.endsWith('.link') ? join(dirname(path), readSourceFile(path).text.trim().split(/\s/)[0]) : path;
}

export function readPipelines(path: string): PipelineFile[] {
  const file = readSourceFile(followLink(path));
  const parse = (text: string) =>
    parsePipelineTexts(
      resolvePipelineTags(text, (name) => name),
      file.path,
    );
  const isOtherFile = !/processors|^\s*$/.test(file.text);
  const pipelines = parsing(file, parse, isOtherFile ? 'This file is no pipeline: it has no [processors].' : undefined);
  return pipelines.map((pipeline) => ({ ...file, ...pipeline, id: pipeline.id ?? idOfFile(path) }));
}

/** Of several in one file the last is meant, since those that it calls are written before it. */
export function choosePipeline(pipelines: PipelineFile[], id: string | undefined): PipelineFile {
  const chosen = pipelines.findLast((pipeline) => id === undefined || pipeline.id === id);
  if (chosen !== undefined) return chosen;
  const ids = pipelines.map((pipeline) => pipeline.id).join(', ');
  throw new Problem(`${shownPath(pipelines[0].path)} has no pipeline ${printable(`[${id}], only [${ids}]`)}`);
}

export function placeOf(file: PipelineFile, location: Location): string {
  return placeIn(file.path, file.positionOf(location));
}
