/** Tells an integration package from a folder of pipelines. Its pipelines need ids and mappings that only `install` gives. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Whether the path is a package's zip or folder, or the folder of one of its data streams. */
export async function isPackage(path: string): Promise<boolean> {
  if (/\.zip$/i.test(path)) return true;
  const manifest = await readFile(join(path, 'manifest.yml'), 'utf8').catch(() => '');
  return /^\W?(?:format_version|streams):/m.test(manifest);
}

/** For a path within the `--pipelines` folder. Every data stream has a `default.yml`, so their ids would clash. */
export function isDataStreamPipeline(file: string): boolean {
  return /(?:^|[/\\])data_stream[/\\][^/\\]+[/\\]elasticsearch[/\\]ingest_pipeline[/\\]/.test(file);
}
