// Installs the dependencies when they are missing and transpiles what changed, so that `npm start` and `npm test`
// work on a fresh clone. Types are checked apart, by `npm run typecheck`.
import { execSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildPlayground, PAGE_FOLDER } from './build-playground.js';
import { buildUserAgentRules } from './build-user-agent-rules.js';

const SOURCE_FOLDERS = ['src', 'routes'];

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
if (!['esbuild', 'wabt'].every((tool) => existsSync(`node_modules/${tool}`)))
  execSync('npm ci --include=dev --ignore-scripts', { stdio: ['ignore', 2, 2] });

/** @param {string} path */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
/** @param {string} source */
const outputOf = (source) => join('dist', `${source.replace(/\.ts$/, '')}.js`);
/** @param {string} output */
const sourceOf = (output) => output.slice('dist/'.length).replace(/\.js$/, output.endsWith('.wat.js') ? '' : '.ts');

/** @param {string} folder @param {string} ending */
function filesIn(folder, ending) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending) && !name.endsWith('.d.ts'))
    .map((name) => join(folder, name));
}

/** @param {string} source */
async function transpile(source) {
  const { transform } = await import('esbuild');
  const { code } = await transform(readFileSync(source, 'utf8'), {
    loader: 'ts',
    target: 'node20',
    sourcefile: source,
    tsconfigRaw: readFileSync('tsconfig.json', 'utf8'),
  });
  return code;
}

/** WebAssembly's text becomes a module that exports the binary, so that nothing reads a file at run time. @param {string} source */
async function assemble(source) {
  const { parseWat } = await (await import('wabt')).default();
  const { buffer } = parseWat(source, readFileSync(source, 'utf8')).toBinary({ write_debug_names: true });
  return `export default Buffer.from('${Buffer.from(buffer).toString('base64')}', 'base64');\n`;
}

/** @param {string} source */
async function build(source) {
  const code = await (source.endsWith('.wat') ? assemble(source) : transpile(source));
  // Renamed into place, so that a process starting meanwhile never reads half a file.
  const output = outputOf(source);
  const draft = `${output}.${process.pid}`;
  mkdirSync(dirname(output), { recursive: true });
  writeFileSync(draft, code, { mode: code.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(draft, output);
}

for (const output of SOURCE_FOLDERS.flatMap((folder) => filesIn(join('dist', folder), '.js'))) {
  if (!existsSync(sourceOf(output))) rmSync(output, { force: true });
}
for (const table of filesIn('src', '.json.gz')) {
  const copy = join('dist', table);
  mkdirSync(dirname(copy), { recursive: true });
  if (modifiedAt(table) >= modifiedAt(copy)) copyFileSync(table, copy);
}
const stale = SOURCE_FOLDERS.flatMap((folder) => [...filesIn(folder, '.ts'), ...filesIn(folder, '.wat')]).filter(
  (source) => !source.startsWith(PAGE_FOLDER) && modifiedAt(source) >= modifiedAt(outputOf(source)),
);
for (const result of await Promise.allSettled([...stale.map(build), buildPlayground(), buildUserAgentRules()])) {
  if (result.status === 'fulfilled') continue;
  console.error(result.reason.message);
  process.exitCode = 1;
}
