/** Samples from an index. The page searches as any client does, so the cluster applies the user's own rights. */
import { getKey } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { request } from './api.js';
import { closeDialog, element, fill, input, notify, openDialog, plural } from './dom.js';
import { oneLineJson, readJson } from './format-json.js';
import { setWork } from './work.js';

const index = input({ required: true, placeholder: 'logs-*' });
const query = input({ placeholder: 'such as log.level:error' });
const field = input({ placeholder: 'such as event.original' });
const size = input({ type: 'number', min: '1', max: '1000', value: '20', required: true });

export function chooseIndexSamples(): void {
  const names = Object.assign(element('datalist', ''), { id: 'index-names' });
  index.setAttribute('list', names.id);
  const problem = Object.assign(element('p', 'bad'), { role: 'alert' });
  const labelled = { Index: index, Query: query, 'Only this field': field, 'How many': size };
  const form = element(
    'form',
    'fields',
    ...Object.entries(labelled).map(([label, control]) => element('label', '', label, control)),
    names,
    problem,
    element('button', 'primary', 'Read the newest'),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    takeSamples().catch((error: Error) => fill(problem, error.message));
  };
  openDialog('Samples from an index', form);
  index.focus();
  // Someone who may search an index need not be allowed to list them.
  indexNames().then(
    (found) => fill(names, ...found.map((name) => new Option(name))),
    () => {},
  );
}

async function indexNames(): Promise<string[]> {
  const rows: { index: string }[] = JSON.parse(await request('GET', '_cat/indices?format=json&h=index'));
  const names = rows.map((row) => row.index.replace(/^\.ds-(.*?)(?:-[\d.]{10})?-\d{6}$/, '$1'));
  return [...new Set(names)].filter((name) => !name.startsWith('.')).sort();
}

async function takeSamples(): Promise<void> {
  const [name, path] = [index.value.trim(), field.value.trim()];
  const hits = await search(name);
  if (hits.length === 0) throw new Error(`No document was found in “${name}”.`);
  const samples = hits.flatMap(({ _index, _id, _routing, _source }): Value[] => {
    const value = path === '' ? _source : valueAt(_source, path);
    if (value === undefined) return [];
    return [path === '' ? { _index, _id, _routing, _source } : { message: value }];
  });
  if (samples.length === 0) throw new Error(`None of the ${hits.length} newest has the field “${path || '_source'}”.`);
  const messages = samples.map((sample) => path !== '' && (sample as JavaMap).message);
  const areLines = messages.every((text) => typeof text === 'string' && text.trim() !== '' && !/[\r\n]/.test(text));
  const lines = areLines ? messages : samples.map(oneLineJson);
  setWork({ samples: `${lines.join('\n')}\n`, format: areLines ? 'lines' : 'json', multiline: '' });
  closeDialog();
  const lacking = hits.length > samples.length ? `; ${hits.length - samples.length} more lack the field` : '';
  notify(
    `Read ${plural(samples.length, 'sample')} from “${name}”${lacking}. Undo in Samples brings back what was there.`,
  );
}

async function search(name: string): Promise<JavaMap[]> {
  // In an address, these would lead elsewhere.
  if (/^\.{0,2}$/.test(name)) throw new Error(`“${name}” is no index name.`);
  const body = {
    size: size.valueAsNumber,
    sort: [{ '@timestamp': { order: 'desc', unmapped_type: 'date' } }],
    query: query.value.trim() === '' ? undefined : { query_string: { query: query.value } },
  };
  // Not `JSON.parse`, which would change `1.0` and long numbers.
  const reply = readJson(await request('POST', `${encodeURIComponent(name)}/_search`, JSON.stringify(body)));
  const hits = valueAt(reply, 'hits.hits');
  return Array.isArray(hits) ? hits.filter(isMap) : [];
}

/** A document may nest its fields, or have dots in its keys. */
function valueAt(source: Value | undefined, path: string): Value | undefined {
  if (!isMap(source)) return undefined;
  const [first, ...rest] = path.split('.');
  return getKey(source, path) ?? (rest.length > 0 ? valueAt(getKey(source, first), rest.join('.')) : undefined);
}
