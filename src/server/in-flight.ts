import type { ErrorReply } from '../rest/connection.js';
import { tooBusy } from './errors.js';

/** A request that holds more than this share of the limit is large. Large ones leave as much free for the small. */
const SMALL_SHARE = 1 / 8;

/** Counts the bytes that requests hold in memory: their bodies, and what has been made of them. */
export class BytesInFlight {
  total = 0;
  private readonly held = new Map<object, number>();

  constructor(private readonly limit: number) {}

  /** 429, unless there is room. The only large request always has room: it would otherwise be retried for ever. */
  refusal(holder: object, bytes: number): ErrorReply | undefined {
    const { limit, held } = this;
    const smallBytes = limit * SMALL_SHARE;
    if (this.total + bytes <= limit - smallBytes) return undefined;
    const own = (held.get(holder) ?? 0) + bytes;
    const others = [...held].filter(([other]) => other !== holder).map(([, each]) => each);
    const ofLarge = others.reduce((sum, each) => sum + (each > smallBytes ? each : 0), 0);
    const ofSmall = this.total + bytes - own - ofLarge;
    const hasRoom = own > smallBytes ? ofLarge === 0 : ofSmall + own <= Math.max(limit - ofLarge, smallBytes);
    return hasRoom ? undefined : tooBusy(`the requests in flight would take more than [${limit}] bytes`);
  }

  requireRoom(holder: object, bytes: number): void {
    const refusal = this.refusal(holder, bytes);
    if (refusal !== undefined) throw refusal;
  }

  take(holder: object, bytes: number): void {
    this.requireRoom(holder, bytes);
    this.held.set(holder, (this.held.get(holder) ?? 0) + bytes);
    this.total += bytes;
  }

  release(holder: object): void {
    this.total -= this.held.get(holder) ?? 0;
    this.held.delete(holder);
  }
}
