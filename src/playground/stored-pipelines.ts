/** Opening, saving and rolling back the server's pipelines, through the same API as any client. */
import { getKey, keysOf } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import type { Trial } from '../workbench/trial-types.js';
import { ApiError, ask, report, request } from './api.js';
import { button, byId, closeDialog, element, notify, openDialog } from './dom.js';
import { formatDefinition, readJson } from './format-json.js';
import { historyView, type Version } from './history-view.js';
import { editors, setWork } from './work.js';

const pathOf = (id: string) => `_ingest/pipeline/${encodeURIComponent(id)}`;

/** A 404 gives an empty map. */
async function fetchMap(path: string): Promise<JavaMap> {
  try {
    const reply = readJson(await request('GET', path));
    return isMap(reply) ? reply : {};
  } catch (thrown) {
    if (thrown instanceof ApiError && thrown.status === 404) return {};
    throw thrown;
  }
}

/** Without the dates that the server adds. */
function textOf(definition: Value): string {
  const entries = Object.entries(isMap(definition) ? definition : {});
  return `${formatDefinition(Object.fromEntries(entries.filter(([key]) => !/^(created|modified)_date/.test(key))))}\n`;
}

export class StoredPipelines {
  /** The one that the editor was filled from or saved to. */
  private openId: string | undefined;
  private readonly idInput = byId<HTMLInputElement>('pipeline-id');

  /** For work that came from elsewhere: saving it under a stored pipeline's id must ask first. */
  forgetOpened(): void {
    this.openId = undefined;
  }

  async choose(): Promise<void> {
    const pipelines = await fetchMap('_ingest/pipeline');
    const choices = keysOf(pipelines)
      .sort()
      .map((id) => {
        const definition = getKey(pipelines, id) ?? null;
        const description = isMap(definition) && typeof definition.description === 'string' && definition.description;
        const label = [element('b', '', id), element('span', 'hint', description)];
        return element(
          'li',
          '',
          button('choice', () => this.edit(id, textOf(definition)), ...label),
        );
      });
    if (choices.length === 0) return notify('No pipeline is stored yet.');
    const filter = Object.assign(element('input', 'filter'), {
      placeholder: 'Filter',
      ariaLabel: 'Filter',
      autofocus: true,
    });
    filter.oninput = () => {
      for (const choice of choices)
        choice.hidden = !choice.textContent?.toLowerCase().includes(filter.value.toLowerCase());
    };
    openDialog('Stored pipelines', filter, element('ul', 'choices', ...choices));
  }

  async open(id: string): Promise<void> {
    const definition = await this.fetchDefinition(id);
    if (definition === undefined) notify(`No pipeline “${id}” is stored.`, 'bad');
    else this.edit(id, textOf(definition));
  }

  async save(): Promise<void> {
    const id = this.idInput.value;
    const { definition, fault } = await ask<Trial>('trial', { pipeline: editors.pipeline.value, samples: '' });
    // A pipeline that is refused here is still sent: the server may have the cluster run it.
    if (definition === undefined) return notify(`Not saved. Line ${fault?.line}: ${fault?.reason}`, 'bad');
    const replacesAnother = id !== this.openId && (await this.fetchDefinition(id)) !== undefined;
    if (replacesAnother && !confirm(`Replace the stored pipeline “${id}”? Its history keeps the present version.`))
      return;
    await request('PUT', pathOf(id), definition);
    this.openId = id;
    notify(`Saved “${id}”.`, 'good');
  }

  async showHistory(): Promise<void> {
    if (!this.idInput.reportValidity()) return;
    const id = this.idInput.value;
    const { versions } = await fetchMap(`${pathOf(id)}/_history`);
    if (!Array.isArray(versions) || versions.length === 0) return notify(`“${id}” has not been saved here.`);
    const listed = versions.filter(isMap).map(
      ({ revision, time, caller, pipeline }): Version => ({
        revision: Number(revision),
        time: new Date(time as string),
        caller: String(caller),
        text: isMap(pipeline) ? textOf(pipeline) : undefined,
      }),
    );
    const actions = {
      edit: (text: string) => this.edit(id, text),
      rollBack: (revision: number) => this.rollBack(id, revision).catch(report),
    };
    openDialog(`History of ${id}`, historyView(listed, actions));
  }

  private async rollBack(id: string, revision: number): Promise<void> {
    closeDialog();
    await request('POST', `${pathOf(id)}/_rollback`, JSON.stringify({ revision }));
    await this.open(id);
    notify(`Rolled “${id}” back to revision ${revision}.`, 'good');
  }

  private async fetchDefinition(id: string): Promise<Value | undefined> {
    return getKey(await fetchMap(pathOf(id)), id);
  }

  private edit(id: string, text: string): void {
    closeDialog();
    this.openId = id;
    setWork({ id, pipeline: text });
    editors.pipeline.focus();
    notify(`Opened “${id}”. Undo in the editor brings back what was there.`);
  }
}
