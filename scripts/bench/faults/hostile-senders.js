// The senders that would harm others if they could. Each sends its bulk again a second after it was answered.

/**
 * @typedef {object} HostileSender
 * @property {string} name
 * @property {number} count How many send at once.
 * @property {object[]} [processors]
 * @property {() => Buffer} bulk
 * @property {number} [hangsUpAfterMillis] It does so before its bulk can have run, so none of that may be written.
 */

/** @param {number} count @param {object} document */
function repeated(count, document) {
  const bulk = Buffer.from(`{"index":{}}\n${JSON.stringify(document)}\n`.repeat(count));
  return () => bulk;
}

/** @param {string} source */
const script = (source) => [{ script: { source } }];

let indices = 0;

/** @type {HostileSender[]} */
export const HOSTILE_SENDERS = [
  {
    name: 'lines that make a grok backtrack',
    count: 2,
    processors: [{ grok: { field: 'message', patterns: ['^(?<run>a+)+\\k<run>$'], ignore_failure: true } }],
    bulk: repeated(12, { message: `${'a'.repeat(50)}!` }),
    hangsUpAfterMillis: 8000,
  },
  {
    name: 'a result that takes for ever to write',
    count: 1,
    processors: script('def list = []; for (int i = 0; i < 40; i++) list = [list, list]; ctx.list = list'),
    bulk: repeated(1, {}),
  },
  {
    name: '2,000 new index names',
    count: 1,
    bulk: () =>
      Buffer.from(Array.from({ length: 2000 }, () => `{"index":{"_index":"new-${indices++}"}}\n{}\n`).join('')),
  },
  {
    name: '5 MB that fan out 200 times',
    count: 2,
    processors: [{ fan_out: { field: 'items' } }],
    bulk: repeated(3500, { text: 'x'.repeat(1000), items: Array(200).fill(0) }),
  },
  {
    name: '770,000 tiny failing documents',
    count: 2,
    processors: [{ fail: { message: 'no' } }],
    bulk: repeated(770_000, { message: 'tiny document' }),
  },
];
