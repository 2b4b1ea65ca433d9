import type * as Luxon from 'luxon';
import { lazyLibrary } from '../set-up.js';

/** Loaded on first use: pipelines that keep to fixed offsets and English never need it. */
export const luxon = lazyLibrary<typeof Luxon>('luxon');
