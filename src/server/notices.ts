export interface Notice {
  topic: string;
  text: string;
  /** When this text was first set, in ISO 8601. */
  since: string;
}

/** What the operator should know for as long as it holds. The status shows it, and the log says it once. */
export class Notices {
  private readonly standing = new Map<string, Notice>();

  constructor(private readonly warn: (message: string) => void) {}

  /** A topic has one text at a time. `undefined` withdraws it. */
  set(topic: string, text: string | undefined): void {
    if (text === undefined) this.standing.delete(topic);
    if (text === undefined || text === this.standing.get(topic)?.text) return;
    this.standing.set(topic, { topic, text, since: new Date().toISOString() });
    this.warn(text);
  }

  list(): Notice[] {
    return [...this.standing.values()];
  }
}
