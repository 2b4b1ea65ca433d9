import { setTimeout as sleep } from 'node:timers/promises';
import { isPackage } from '../registry/package-folder.js';
import { PipelineFolder } from '../registry/pipeline-folder.js';
import { unavailable } from '../rest/connection.js';
import { reasonOf } from './errors.js';
import type { Services } from './services.js';

const POLL_MILLIS = 700;

/** Loads the registry, and keeps it in step with the other instances and with the `--pipelines` folder. */
export class RegistryKeeper {
  private readonly stopping = new AbortController();
  private firstRound: Promise<unknown> = Promise.resolve();
  private hasLoaded = false;
  private isPastFirstRound = false;
  /** The latest failure of each source, which is logged only once. */
  private readonly problems = new Map<string, string>();

  constructor(private readonly services: Pick<Services, 'settings' | 'log' | 'registry' | 'workers'>) {}

  /** A damaged registry file stops the start. A cluster that is away does not, since it may be starting too. */
  async start(): Promise<void> {
    const { settings, registry } = this.services;
    if (settings.pipelines !== undefined && (await isPackage(settings.pipelines))) {
      throw new Error(
        '--pipelines names an integration package: start without it, then run `headrace install` on the package',
      );
    }
    const load = async () => {
      await registry.refresh();
      this.hasLoaded = true;
    };
    const loaded = settings.registry === 'cluster' ? this.poll('the shared registry', load) : await load();
    const folder = this.openFolder();
    this.firstRound = Promise.resolve(loaded).then(() => folder && this.poll('--pipelines', () => folder.scan()));
    void this.firstRound.then(() => {
      this.isPastFirstRound = true;
    });
  }

  get isReady(): boolean {
    return this.isPastFirstRound && this.hasLoaded;
  }

  /** Until then, a pipeline of ours would seem not to exist, and its documents would be refused for good. */
  async ready(): Promise<void> {
    await this.firstRound;
    if (!this.hasLoaded) throw unavailable(`the registry is not loaded yet: ${[...this.problems.values()].join()}`);
  }

  stop(): void {
    this.stopping.abort();
  }

  private openFolder(): PipelineFolder | undefined {
    const { settings, registry, workers, log } = this.services;
    if (settings.pipelines === undefined) return undefined;
    return new PipelineFolder({
      folder: settings.pipelines,
      registry,
      async check(id, json) {
        const { unknownProcessor } = await workers.run('checkPipeline', { id, json });
        if (unknownProcessor) throw new Error(unknownProcessor.reason);
      },
      report: (file, problem) => log.error({ file }, `${file} was not loaded: ${reasonOf(problem)}`),
    });
  }

  /** Resolves after the first round. */
  private async poll(source: string, round: () => Promise<void>): Promise<void> {
    const { log } = this.services;
    const { signal } = this.stopping;
    try {
      await round();
      if (this.problems.delete(source)) log.info(`${source} can be read again`);
    } catch (error) {
      const reason = reasonOf(error);
      if (!signal.aborted && !this.problems.has(source)) log.warn(`${source} cannot be read: ${reason}`);
      this.problems.set(source, reason);
    }
    const again = () => void this.poll(source, round);
    sleep(POLL_MILLIS, undefined, { signal }).then(again, () => {});
  }
}
