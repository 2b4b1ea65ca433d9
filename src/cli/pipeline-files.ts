import { basename, dirname, extname, join } from 'node:path';
import type { Location } from '../engine/processor.js';
import { type PipelineText, parsePipelineTexts } from '../registry/pipeline-text.js';
import { filesIn, readSourceFile } from './files.js';
import { Problem, parsing, placeIn, type SourceFile } from './problem.js';
import { printable, shownPath } from './terminal.js';

export interface PipelineFile extends PipelineText, SourceFile {
  id: string;
}

/** How integration packages and Filebeat's modules name a pipeline in the file beside. */
const PIPELINE_TAG = /\{[{<]\s*IngestPipeline\s+\\?"([^"\\]+)\\?"\s*[}>]\}/g;
const PIPELINE_EXTENSION = /\.(?:(?:json|ya?ml)(?:\.link)?|console|es|http)$/i;
const TEST_FILE = /(?:^|[.-])(?:expected\.json|input\.json|config\.ya?ml)$/i;

export function pipelineFilesIn(folder: string): string[] {
  return filesIn(folder).filter((path) => PIPELINE_EXTENSION.test(path) && !TEST_FILE.test(basename(path)));
}

/** Escapes what some file system would refuse, or read as a folder. */
export function fileStemOf(id: string): string {
  return id.replace(/^\.|[%/\\:*?"<>|\p{Cc}]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

export function idOfFile(path: string): string {
  const name = basename(path, '.link');
  const stem = basename(name, extname(name));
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
  const pipelines = parsing(file, (text) => parsePipelineTexts(text.replace(PIPELINE_TAG, '$1'), file.path));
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
