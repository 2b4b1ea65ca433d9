import type { Registry } from '../../registry/registry.js';
import type { FieldDifference, Verdict } from '../../threads/placement.js';
import { reasonOf } from '../errors.js';

export type Proof = { state: 'unproven' | 'proven' | 'handed back' } | { state: 'refused'; reason: string };

export interface Difference {
  /** Of the pipeline as it was then. */
  digest: string;
  time: string;
  fields: FieldDifference[];
}

interface Samples {
  digest: string;
  /** With this digest. */
  agreed: number;
  compared: number;
  refusal?: { reason: string; until: number };
}

/** How many documents must give the same result before a pipeline moves here. */
const FIRST_SAMPLE = 50;
const RETRY_REFUSED_MILLIS = 10_000;

/**
 * What the samples of each pipeline have shown. Every instance proves a pipeline for itself. A difference goes into
 * the registry, so that it outlasts a restart and holds for all.
 */
export class Proofs {
  private readonly samples = new Map<string, Samples>();
  /** Until the registry has them, which it may refuse. */
  private readonly unsaved = new Map<string, Difference>();

  constructor(
    private readonly registry: Registry,
    private readonly onChange: (pipeline: string) => void,
    private readonly warn: (message: string) => void,
  ) {}

  of(pipeline: string, digest: string): Proof {
    if (this.lastDifference(pipeline)?.digest === digest) return { state: 'handed back' };
    const samples = this.samples.get(pipeline);
    if (samples?.digest !== digest) return { state: 'unproven' };
    if (samples.agreed >= FIRST_SAMPLE) return { state: 'proven' };
    const { refusal } = samples;
    return refusal && Date.now() < refusal.until ? { state: 'refused', reason: refusal.reason } : { state: 'unproven' };
  }

  compared(pipeline: string): number {
    return this.samples.get(pipeline)?.compared ?? 0;
  }

  lastDifference(pipeline: string): Difference | undefined {
    const saved = this.registry.get('difference', pipeline);
    return this.unsaved.get(pipeline) ?? (saved && JSON.parse(saved.json));
  }

  record({ pipeline, digest, compared, difference, refusal }: Verdict): void {
    const before = this.of(pipeline, digest).state;
    const earlier = this.samples.get(pipeline);
    this.samples.set(pipeline, {
      digest,
      agreed: (earlier?.digest === digest ? earlier.agreed : 0) + compared,
      compared: (earlier?.compared ?? 0) + compared,
      refusal: refusal === undefined ? undefined : { reason: refusal, until: Date.now() + RETRY_REFUSED_MILLIS },
    });
    if (difference && before !== 'handed back') void this.handBack(pipeline, digest, difference);
    if (refusal !== undefined) setTimeout(() => this.onChange(pipeline), RETRY_REFUSED_MILLIS + 1).unref();
    if (this.of(pipeline, digest).state !== before) this.onChange(pipeline);
  }

  private async handBack(id: string, digest: string, fields: FieldDifference[]): Promise<void> {
    const difference = { digest, time: new Date().toISOString(), fields };
    this.unsaved.set(id, difference);
    this.warn(`pipeline [${id}] gave another result here than on the cluster, which now runs it; see the status`);
    try {
      await this.registry.update({ kind: 'difference', id }, 'Headrace', () => ({ json: JSON.stringify(difference) }));
      if (this.unsaved.get(id) === difference) this.unsaved.delete(id);
    } catch (thrown) {
      this.warn(`the difference of pipeline [${id}] could not be saved: ${reasonOf(thrown)}`);
    }
  }
}
