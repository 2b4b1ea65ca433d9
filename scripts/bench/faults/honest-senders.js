// The senders that must come to no harm, and what each of their documents must become.

/**
 * @typedef {object} HonestSender
 * @property {string} name
 * @property {object[]} processors
 * @property {number} bulkSize
 * @property {number} restMillis
 * @property {(number: number) => object} document
 * @property {(number: number) => object} expected
 */

const CODES = ['login', 'logout'];
const TURNS = 900_000;

/** @type {HonestSender[]} */
export const HONEST_SENDERS = [
  {
    name: 'ordinary documents',
    processors: [
      {
        script: {
          source: 'ctx.event = params[ctx.code]; ctx.event.seen.add(ctx.number)',
          params: Object.fromEntries(CODES.map((action) => [action, { action, seen: [] }])),
        },
      },
      { rename: { field: 'user', target_field: 'event.user' } },
      { date: { field: 'time', formats: ['yyyy-MM-dd HH:mm:ss zz'] } },
      { remove: { field: ['time', 'code'] } },
    ],
    bulkSize: 100,
    restMillis: 50,
    document: (number) => ({ number, code: CODES[number % 2], user: `u${number}`, time: '2024-07-01 12:00:00 CEST' }),
    expected: (number) => ({
      number,
      event: { action: CODES[number % 2], seen: [number], user: `u${number}` },
      '@timestamp': '2024-07-01T10:00:00.000Z',
    }),
  },
  {
    name: 'slow but good documents',
    processors: [
      {
        script: {
          source: `ctx.count = 0; for (int i = 0; i < ${TURNS}; i++) if (!(i + 'a').toUpperCase().isEmpty()) ctx.count++;`,
        },
      },
    ],
    bulkSize: 1,
    restMillis: 1000,
    document: (number) => ({ number }),
    expected: (number) => ({ number, count: TURNS }),
  },
];
