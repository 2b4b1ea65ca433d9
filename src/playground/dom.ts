export type Content = Node | string | false | undefined;

/** Strings become text nodes. Nothing on this page is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...content: Content[]) {
  const made = document.createElement(tag);
  if (className !== '') made.className = className;
  return fill(made, ...content);
}

export function fill<Parent extends Element>(parent: Parent, ...content: Content[]): Parent {
  parent.replaceChildren(...content.filter((item): item is Node | string => item !== false && item !== undefined));
  return parent;
}

export function button(className: string, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  return Object.assign(element('button', className, ...content), { type: 'button', onclick: onClick });
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

const NOTICE_MILLIS = 8000;
let noticeTimer: number | undefined;

/** A warning or bad news stays until it is dismissed or replaced. */
export function notify(message: string, tone: 'good' | 'warning' | 'bad' | '' = ''): void {
  Object.assign(byId('notice'), { textContent: message, className: tone, onclick: () => notify('') });
  clearTimeout(noticeTimer);
  if (message !== '' && (tone === 'good' || tone === '')) noticeTimer = setTimeout(() => notify(''), NOTICE_MILLIS);
}

export function input(properties: Partial<HTMLInputElement>): HTMLInputElement {
  return Object.assign(element('input', ''), { autocomplete: 'off', spellcheck: false }, properties);
}

export function openDialog(title: string, ...content: Content[]): void {
  byId('dialog-title').textContent = title;
  fill(byId('dialog-body'), ...content);
  byId<HTMLDialogElement>('dialog').showModal();
}

export function closeDialog(): void {
  byId<HTMLDialogElement>('dialog').close();
}
