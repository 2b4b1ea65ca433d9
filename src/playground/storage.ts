/** Keeps the work across a reload. Samples may be private, so only the theme outlives the tab. */

function storageFor(key: string): Storage {
  return key === 'theme' ? localStorage : sessionStorage;
}

export function recall(key: string): string | undefined {
  try {
    return storageFor(key).getItem(`headrace.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, text: string): void {
  try {
    storageFor(key).setItem(`headrace.${key}`, text);
  } catch {
    // Storage may be full or switched off, and the page works without it.
  }
}
