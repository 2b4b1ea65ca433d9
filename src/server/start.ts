import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { pino } from 'pino';
import { buildApp } from './app.js';
import { refreshGeoip } from './geoip/refresh.js';
import type { Route } from './route.js';
import { openServices } from './services.js';
import type { Settings } from './settings.js';

type App = ReturnType<typeof buildApp>;

const SWEEP_MILLIS = 50;

export interface Server {
  url: string;
  /** Lets the requests in flight finish. */
  close(): Promise<void>;
}

/** Rejects with an error whose message is fit to show. */
export async function startServer(settings: Settings, routes: readonly Route[]): Promise<Server> {
  const log = pino({ level: settings.logLevel, base: undefined, timestamp: pino.stdTimeFunctions.isoTime });
  const unlock =
    settings.registry === 'file' ? (await import('./folder-lock.js')).lockDataFolder(settings.data) : undefined;
  const services = await openServices(settings, log);
  try {
    await services.gate.requireSafeToListen();
    const app = buildApp(routes, services);
    const url = await listen(app, settings);
    services.workers.warmUp();
    const stopRefreshing = refreshGeoip(settings, log, services.notices);
    log.info(`Headrace is listening on ${url}`);
    const close = async () => {
      log.info('Headrace is stopping');
      stopRefreshing();
      await drain(app, settings.drainTimeout);
      await services.close();
      unlock?.();
    };
    return { url, close };
  } catch (error) {
    await services.close();
    throw error;
  }
}

async function listen(app: App, { host, port, tlsCert }: Settings): Promise<string> {
  await app.ready();
  try {
    await once(app.server.listen({ host, port }), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const why = code === 'EADDRINUSE' ? 'the port is taken; choose another with --port' : message;
    throw new Error(`cannot listen on ${host}:${port}: ${why}`);
  }
  const address = app.server.address() as AddressInfo;
  return `${tlsCert ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${address.port}`;
}

/** Takes no new connections, and closes each of the others once its reply has been sent. */
async function drain(app: App, millis: number): Promise<void> {
  const { server } = app;
  const closed = once(server.close(), 'close');
  const sweep = setInterval(() => server.closeIdleConnections(), SWEEP_MILLIS);
  const deadline = setTimeout(() => server.closeAllConnections(), millis);
  await Promise.all([closed, app.close()]);
  clearInterval(sweep);
  clearTimeout(deadline);
}
