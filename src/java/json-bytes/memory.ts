/** The memory that JSON is scanned and written in, and the WebAssembly that works on it. */
import countKeysBinary from './count-keys.wat.js';
import escapeBinary from './escape.wat.js';

interface Functions {
  copyEscaped?(at: number, end: number, to: number, table: number): number;
  countKeys?(at: number, end: number): number;
}

/** TypeScript has these only among the browser's types. */
declare const WebAssembly: {
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Functions };
};

/** Node.js has these on every Buffer. `write` calls them, after checks that cost as much as a short copy. */
interface Writable extends Buffer {
  utf8Write(text: string, at: number): number;
}

const PAGE_BYTES = 1 << 16;
let used = 0;

/** A page is left free after each area, so that code may run a little past an end and need not test every byte. */
function area(size: number): { start: number; end: number } {
  const start = used;
  used += size + PAGE_BYTES;
  return { start, end: start + size };
}

/** The JSON that is being written. */
export const OUTPUT = area(1 << 20);
/** A string on its way to one of the functions. */
export const TEXT = area(1 << 19);
/** The keys that have been written before. */
export const KEYS = area(1 << 19);
/** The table that `copyEscaped` takes. */
export const ESCAPES = area(1 << 10);

/** Without the functions where WebAssembly cannot run, as on a virtual CPU that lacks SSE4.1. */
function open(): { buffer: ArrayBuffer } & Functions {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(used / PAGE_BYTES) });
    const load = (binary: Uint8Array) =>
      new WebAssembly.Instance(new WebAssembly.Module(binary), { host: { memory } }).exports;
    return { buffer: memory.buffer, ...load(escapeBinary), ...load(countKeysBinary) };
  } catch {
    return { buffer: new ArrayBuffer(used) };
  }
}

// It never grows, so V8 can build its address into the compiled code. Only the pages that are used take memory.
const opened = open();
export const bytes = Buffer.from(opened.buffer) as Writable;
export const { copyEscaped, countKeys } = opened;

for (let code = 0; code <= '\\'.charCodeAt(0); code++) {
  const entry = ESCAPES.start + code * 8;
  bytes[entry + 7] = bytes.write(JSON.stringify(String.fromCharCode(code)).slice(1, -1), entry);
}
