/** "Save as test": the files that the server makes of the work, to read and to download. */
import { strToU8, zipSync } from 'fflate';
import type { SavedTest } from '../workbench/trial-types.js';
import { ask } from './api.js';
import { button, element, openDialog } from './dom.js';
import { currentWork, trialRequestOf } from './work.js';

const MAX_PREVIEW_LENGTH = 20_000;

export async function showSavedTest(): Promise<void> {
  const work = currentWork();
  const { files, notes } = await ask<SavedTest>('test-files', trialRequestOf(work));
  // It is shown in a command, so it holds nothing that a shell would read.
  const folder = `${work.id.replace(/[^\w.-]+/g, '-').replace(/^[.-]+/, '') || 'pipeline'}-test`;
  const previews = Object.entries(files).map(([name, text]) => {
    const shown = text.length > MAX_PREVIEW_LENGTH ? `${text.slice(0, MAX_PREVIEW_LENGTH)}…` : text;
    return element('details', 'file', element('summary', '', name), element('pre', '', shown));
  });
  const save = button('primary', () => download(folder, files), `Download ${folder}.zip`);
  openDialog(
    'Save as test',
    element('p', '', 'The test expects the results that the samples give now. Unpack it, and run:'),
    element('pre', 'command', `headrace test ${folder}`),
    ...notes.map((note) => element('p', 'warning', note)),
    element('div', '', ...previews),
    save,
  );
  save.focus();
}

function download(folder: string, files: SavedTest['files']): void {
  const zip = zipSync(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, strToU8(text)])),
  );
  const href = URL.createObjectURL(new Blob([zip as Uint8Array<ArrayBuffer>], { type: 'application/zip' }));
  Object.assign(element('a', ''), { href, download: `${folder}.zip` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
