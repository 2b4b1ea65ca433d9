export { explainMismatch, type GrokSettings, type Mismatch } from './explain.js';
export { builtInPatterns, type EcsCompatibility } from './patterns/index.js';
