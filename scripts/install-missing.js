// Runs `npm ci` in a folder, unless its lock file is already installed. So `npm start` works in a fresh clone.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.argv[2] ?? '.';
const hashFile = join(folder, 'node_modules', '.installed-lock');
const lockHash = createHash('sha256')
  .update(readFileSync(join(folder, 'package-lock.json')))
  .digest('hex');

if (!existsSync(hashFile) || readFileSync(hashFile, 'utf8') !== lockHash) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  writeFileSync(hashFile, lockHash);
}
