// Builds what the package ships. npm runs this after `npm ci` and when it installs from a git URL, and pack.js does too.
// The build's own `npm ci` ignores scripts, so it does not come back here.
import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';

// These describe the outer command, and would keep the build from installing its tools in this folder.
for (const setting of ['global', 'location', 'dry_run']) delete process.env[`npm_config_${setting}`];

await import('./build.js');
rmSync('dist/types', { recursive: true, force: true });
execSync('tsc --project tsconfig.types.json', { stdio: ['ignore', 2, 2] });
