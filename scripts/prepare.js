// Builds the package for `npm pack` and for an install from git.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// npm passes its flags to scripts as variables. These would redirect or skip the install below.
const NPM_FLAGS = /^npm_config_(global|location|prefix|dry_run|json)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !NPM_FLAGS.test(name)));
// Standard output is left to npm, which prints the tarball's name there.
const run = (command) =>
  execSync(command, { env: { ...env, NODE_ENV: 'production' }, stdio: ['ignore', 2, 2] });

if (!existsSync('node_modules/vite')) run('node scripts/install-missing.js');
run('npm run build');
