/** A link that holds the whole work, after its `#`: browsers send that part to no server. */
import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { button, element, input, openDialog } from './dom.js';
import { currentWork, editors, type Work, workFrom } from './work.js';

const PREFIX = '#work=';
/** A short link can unpack to gigabytes. */
const MAX_BYTES = 16 * 2 ** 20;
/** Chat and mail programs often cut longer ones. */
const LONG_LINK = 4000;
/** Chromium opens no longer address. */
const MAX_LINK = 2_000_000;

export interface Shared {
  work: Work;
  /** Of the sample that is followed. */
  line: number;
}

export function sharedIn(hash: string): Shared | undefined {
  if (!hash.startsWith(PREFIX)) return undefined;
  try {
    const packed = strToU8(atob(hash.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/')), true);
    const parts = JSON.parse(strFromU8(inflateSync(packed, { out: new Uint8Array(MAX_BYTES) })));
    return { work: workFrom((name) => parts[name]), line: Number.isInteger(parts.line) ? parts.line : 1 };
  } catch {
    throw new Error('This link cannot be read. It may have been cut short on its way.');
  }
}

export function showLink(): void {
  const bytes = strToU8(JSON.stringify({ ...currentWork(), line: editors.samples.cursorLine }));
  const encoded = btoa(strFromU8(deflateSync(bytes), true))
    .replaceAll('+', '-')
    .replaceAll('/', '_');
  const link = location.origin + location.pathname + PREFIX + encoded.replaceAll('=', '');
  if (bytes.length > MAX_BYTES || link.length > MAX_LINK)
    throw new Error('This is too much for a link: keep fewer samples.');
  const address = input({ value: link, readOnly: true, ariaLabel: 'Link', className: 'address' });
  const copy = button(
    'primary',
    () => {
      address.select();
      // `navigator.clipboard` is missing on a page that comes over plain HTTP from another machine.
      if (document.execCommand('copy')) copy.textContent = 'Copied';
    },
    'Copy',
  );
  openDialog(
    'Link to this work',
    element(
      'p',
      '',
      'The link itself holds the pipeline, the patterns and ',
      element('b', '', 'the samples'),
      ', so whoever has it can read them. Nothing is stored on the server.',
    ),
    element('div', 'tools', address, copy),
    link.length > LONG_LINK &&
      element(
        'p',
        'warning',
        `It has ${link.length.toLocaleString('en-US')} characters, which some chat and mail programs cut short.`,
      ),
  );
  copy.focus();
}
