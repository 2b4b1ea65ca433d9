import type { JavaException } from '../../java/exception.js';
import type { Value } from '../../java/values.js';
import type { Same } from '../../workbench/explain/differences.js';
import type { InputRecord } from '../../workbench/records/records.js';
import type { InputOptions } from '../input/read-records.js';
import type { PipelineFile } from '../pipeline-files.js';

/** One pipeline and the input files that test it. Finding a suite reads no file, so that one broken suite stops no other. */
export interface Suite {
  layout: Layout;
  folder: string;
  /** Where a change calls for another run. */
  watchedFolders: string[];
  inputs: string[];
  load(): LoadedSuite;
}

export interface LoadedSuite {
  entry: PipelineFile;
  /** The entry and the pipelines that were read with it. */
  pipelines: PipelineFile[];
  index?: string;
  /** Why none of its tests is run. */
  skip?: string;
}

/** A convention for where tests keep their files, and what those hold. */
export interface Layout {
  suiteIn(folder: string): Suite | undefined;
  /** Later files override earlier ones, and any may be missing. */
  configFiles(input: string): string[];
  /** Whether an unknown key in a config file is a mistake, and so is a key that a test's file gives twice. */
  isStrict: boolean;
  records(input: string, options: InputOptions): Promise<InputRecord[]>;
  expectedFile(input: string): string;
  /** The expected file is a list with an entry for each document, or holds that list under this key. */
  expectedKey: string | undefined;
  indentation: number;
  /** The entry for a document that fails. */
  failureEntry(failure: JavaException): Value;
  same: Same;
}
