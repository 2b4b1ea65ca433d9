/** Keeps the work across a reload. Samples may be private, so only the theme outlives the tab. */

type Key = 'pipeline' | 'samples' | 'id' | 'theme';

function storageFor(key: Key): Storage {
  return key === 'theme' ? localStorage : sessionStorage;
}

export function recall(key: Key): string | undefined {
  try {
    return storageFor(key).getItem(`headrace.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: Key, text: string): void {
  try {
    storageFor(key).setItem(`headrace.${key}`, text);
  } catch {
    // Storage may be full or switched off, and the page works without it.
  }
}
