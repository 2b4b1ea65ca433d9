/** Requests to the server that served the page. The browser answers a Basic challenge; an API key is asked for here. */
import { byId, notify } from './dom.js';

// Not `location.href`, which may hold a password that `fetch` refuses. A proxy may add a prefix.
const ROOT = new URL('..', location.origin + location.pathname);

let apiKey = '';
let isSignedOut = false;

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Resolves to the reply's text, and rejects with an ApiError. */
export async function request(method: string, path: string, body?: string): Promise<string> {
  // Asking again would make the browser prompt for a password on every keystroke.
  if (isSignedOut) throw new ApiError(401, 'Not signed in.');
  const headers = new Headers();
  if (body !== undefined) headers.set('content-type', 'application/json');
  if (apiKey !== '') headers.set('authorization', `ApiKey ${apiKey}`);
  const reply = await fetch(new URL(path, ROOT), { method, headers, body, cache: 'no-store' }).catch(() => {
    throw new ApiError(0, 'The server does not answer.');
  });
  const text = await reply.text();
  if (reply.ok) return text;
  const reason = reasonIn(text) ?? `The server answered ${reply.status}.`;
  if (reply.status === 401) askToSignIn(reason);
  throw new ApiError(reply.status, reply.status === 403 ? `Not allowed: ${reason}` : reason);
}

/** For the playground's own routes, whose replies hold no number that `JSON.parse` would round. */
export async function ask<Reply>(route: string, body: object): Promise<Reply> {
  return JSON.parse(await request('POST', `_headrace/${route}`, JSON.stringify(body)));
}

function reasonIn(text: string): string | undefined {
  try {
    const { error } = JSON.parse(text);
    if (typeof error === 'string') return error;
    // A failed search says only "all shards failed" itself.
    return (error.failed_shards?.[0]?.reason ?? error).reason;
  } catch {
    return undefined;
  }
}

function askToSignIn(reason: string): void {
  isSignedOut = true;
  byId('sign-in-reason').textContent = `The server wants a password or an API key: ${reason}`;
  byId('sign-in').hidden = false;
}

export function onSignIn(resume: () => void): void {
  byId('sign-in').onsubmit = (event) => {
    event.preventDefault();
    apiKey = byId<HTMLInputElement>('api-key').value.replace(/^\s*ApiKey\s|[^!-~]/gi, '');
    isSignedOut = false;
    byId('sign-in').hidden = true;
    notify('');
    resume();
  };
}

export function report(error: Error): void {
  notify(error.message, 'bad');
}
