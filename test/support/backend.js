/** Gives `send('PUT /index', body)` for a Backend. */
export function senderTo(backend, headers) {
  return async (line, given) => {
    const [method, path] = line.split(' ');
    const body = typeof given === 'object' && !Buffer.isBuffer(given) ? JSON.stringify(given) : given;
    const reply = await backend.request({ method, path, headers, body });
    const text = reply.body.toString();
    const isJson = text !== '' && String(reply.headers['content-type']).includes('json');
    return { status: reply.status, headers: reply.headers, text, body: isJson ? JSON.parse(text) : undefined };
  };
}

/** The plainest Backend for a cluster at a URL. */
export function backendAt(url) {
  return {
    async request({ method, path, headers, body }) {
      const reply = await fetch(url + path, {
        method,
        body,
        headers: { 'content-type': 'application/json', ...headers },
      });
      const bytes = Buffer.from(await reply.arrayBuffer());
      return { status: reply.status, headers: Object.fromEntries(reply.headers), body: bytes };
    },
    async close() {},
  };
}
