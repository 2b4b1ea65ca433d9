// Exits with 0 if the server in this container is alive. It may speak either protocol, so both are tried.
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';

// The certificate is for the server's public name, and no secret is sent.
const request = {
  host: '127.0.0.1',
  // Kubernetes may have put the address of a Service here, which the server ignores too.
  port: Number(process.env.HEADRACE_PORT) || 9200,
  path: '/_headrace/live',
  rejectUnauthorized: false,
};

/** @param {typeof http | typeof https} protocol */
const isAlive = (protocol) =>
  once(protocol.get(request), 'response').then(
    ([response]) => response.statusCode === 200,
    () => false,
  );

process.exit((await isAlive(http)) || (await isAlive(https)) ? 0 : 1);
