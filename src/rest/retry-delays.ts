/** How long to wait before each new try of what the cluster rejected with 429: a minute in all, as in `_reindex`. */
export const RETRY_DELAYS: readonly number[] = Array.from({ length: 11 }, (_, tries) =>
  Math.round(500 * 1.43 ** tries),
);
