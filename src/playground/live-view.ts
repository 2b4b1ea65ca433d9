/** Rates and failures of the pipelines that are running on the server, as small charts. */
import { ApiError, request } from './api.js';
import { button, byId, element, fill, plural } from './dom.js';

interface Totals {
  count: number;
  failed: number;
}

interface NodeStats {
  nodes: Record<string, { ingest?: { pipelines?: Record<string, Totals> } }>;
}

const POLL_MILLIS = 1000;
const POINTS = 60;
const CHART_HEIGHT = 30;

function svg(tag: string, attributes: Record<string, string>, ...children: Element[]): Element {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  return fill(made, ...children);
}

function chart(rates: Totals[]): Element {
  const peak = Math.max(1, ...rates.map(({ count }) => count));
  const padded = [...Array<Totals>(POINTS - rates.length).fill({ count: 0, failed: 0 }), ...rates];
  const area = (series: keyof Totals) => {
    const points = padded.map((rate, x) => `${x},${CHART_HEIGHT - (rate[series] / peak) * (CHART_HEIGHT - 2)}`);
    return svg('polygon', {
      class: series,
      points: `0,${CHART_HEIGHT} ${points.join(' ')} ${POINTS - 1},${CHART_HEIGHT}`,
    });
  };
  const frame = { viewBox: `0 0 ${POINTS - 1} ${CHART_HEIGHT}`, preserveAspectRatio: 'none', 'aria-hidden': 'true' };
  return svg('svg', frame, area('count'), ...(rates.some(({ failed }) => failed > 0) ? [area('failed')] : []));
}

/** Its button stays the same element, so that it keeps the focus. */
class Card {
  private readonly rates: Totals[] = [];
  private readonly button: HTMLElement;

  constructor(
    private readonly id: string,
    private totals: Totals,
    open: (id: string) => void,
  ) {
    this.button = button('card', () => open(id));
    byId('live').append(element('li', '', this.button));
  }

  update(totals: Totals, seconds: number): void {
    // Counts start again when a pipeline is replaced.
    const rateOf = (series: keyof Totals) => Math.max(0, totals[series] - this.totals[series]) / seconds;
    const rate = { count: rateOf('count'), failed: rateOf('failed') };
    if (this.rates.push(rate) > POINTS) this.rates.shift();
    this.totals = totals;
    const failed = totals.failed > 0 && element('span', 'bad', `, ${totals.failed.toLocaleString('en-US')} failed`);
    fill(
      this.button,
      element('b', '', this.id),
      element('span', 'rate', `${Math.round(rate.count).toLocaleString('en-US')}/s`),
      element('span', 'hint', plural(totals.count, 'document'), failed),
      chart(this.rates),
    );
  }

  remove(): void {
    this.button.parentElement?.remove();
  }
}

async function fetchTotals(): Promise<Map<string, Totals>> {
  const { nodes }: NodeStats = JSON.parse(await request('GET', '_nodes/stats/ingest'));
  const totals = new Map<string, Totals>();
  for (const [id, { count, failed }] of Object.values(nodes).flatMap(({ ingest }) =>
    Object.entries(ingest?.pipelines ?? {}),
  )) {
    const sum = totals.get(id) ?? { count: 0, failed: 0 };
    totals.set(id, { count: sum.count + count, failed: sum.failed + failed });
  }
  return totals;
}

export async function watchLive(open: (id: string) => void): Promise<void> {
  const cards = new Map<string, Card>();
  const hint = element('li', 'hint');
  byId('live').append(hint);
  let polledAt: number | undefined;

  const show = (totals: Map<string, Totals>) => {
    for (const [id, card] of cards) if (!totals.has(id) && cards.delete(id)) card.remove();
    for (const [id, current] of totals) {
      const start = polledAt === undefined ? current : { count: 0, failed: 0 };
      if (current.count > 0 && !cards.has(id)) cards.set(id, new Card(id, start, open));
      cards.get(id)?.update(current, (performance.now() - (polledAt ?? 0)) / 1000);
    }
    polledAt = performance.now();
    hint.textContent = cards.size > 0 ? '' : 'Stored pipelines appear here once documents pass through them.';
  };

  for (;;) {
    try {
      if (!document.hidden) show(await fetchTotals());
    } catch (thrown) {
      hint.textContent = (thrown as Error).message;
      if (thrown instanceof ApiError && thrown.status === 403) return;
    }
    await new Promise((resume) => setTimeout(resume, POLL_MILLIS));
  }
}
