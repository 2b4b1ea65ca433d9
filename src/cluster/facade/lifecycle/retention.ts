/** Keeps one rule: what cannot be enforced exactly keeps its data, and says so in the reply, the log and the status. */
import type { BackendReply } from '../../../rest/backend.js';
import { ErrorReply } from '../../../rest/connection.js';
import { warningValue } from '../../../rest/warning.js';
import type { Caller } from '../caller.js';
import type { Facade } from '../handler.js';
import { Enforcement } from './enforcement.js';
import { Ism, type IsmAccess } from './ism.js';

const ATTEMPTS = 5;
const NO_PLUGIN = 'rollover and retention are not enforced: the backend has no Index State Management plugin';

/** What one request does about retention. */
export class Retention {
  private readonly warnings: string[] = [];
  private lacksPlugin = false;

  constructor(
    private readonly facade: Facade,
    private readonly caller: Caller,
    /** What the request changes, such as `policy [logs]`. */
    private readonly subject: string,
  ) {}

  /** A request that `asksForIt` is told if there is no plugin. */
  async access({ asksForIt = false } = {}): Promise<IsmAccess> {
    const access = await new Ism(this.caller).access();
    this.lacksPlugin = asksForIt && access === 'absent';
    return access;
  }

  warn(...texts: string[]): void {
    this.warnings.push(...texts);
  }

  /**
   * A shipper that cannot set up stops shipping, so a refusal that will not pass with time is only a warning. It fails
   * the request if that request `protects` data from a deletion that is in force.
   */
  enforce(work: (enforcement: Enforcement) => Promise<void>, { protects = false } = {}): Promise<void> {
    return this.facade.inTurn(async () => {
      for (let attempt = 1; ; attempt++) {
        const enforcement = new Enforcement(this.caller);
        try {
          await enforcement.start();
          await work(enforcement);
        } catch (thrown) {
          if (!(thrown instanceof ErrorReply)) throw thrown;
          if (isConflict(thrown.reply) && attempt < ATTEMPTS) continue;
          if (protects || enforcement.isProtecting || ![400, 403].includes(thrown.reply.status)) throw thrown;
          enforcement.warnings.push(
            `rollover and retention are not enforced as asked, and ISM's policies stay as they were: ${thrown.message}`,
          );
        }
        return this.warn(...enforcement.warnings);
      }
    });
  }

  /** A request that has nothing to say withdraws what was said about its subject before. */
  announce(reply: BackendReply): BackendReply {
    const { notices } = this.facade;
    const texts = this.warnings.map((text) => `${this.subject}: ${text}`);
    notices.set(`retention of ${this.subject}`, texts.join('; ') || undefined);
    if (this.lacksPlugin) notices.set('retention', NO_PLUGIN);
    const added = [...(this.lacksPlugin ? [NO_PLUGIN] : []), ...texts].map(warningValue);
    if (added.length === 0) return reply;
    return { ...reply, headers: { ...reply.headers, warning: [reply.headers.warning ?? [], added].flat() } };
  }
}

/** Another instance changed the same policy, or has just claimed the same pattern. */
function isConflict({ status, body }: BackendReply): boolean {
  return status === 409 || (status === 400 && body.includes('different priority'));
}
