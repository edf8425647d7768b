// CPU profiles, read through source maps so that the code withProfile is the production build itself.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { basename } from 'node:path';
import { fileNameOf, outputPath, ROOT } from './paths.js';
import { buildForProduction } from './build.js';

const LISTED_FUNCTIONS = 12;
const sourceMaps = new Map();

/** Builds the app again with source maps, in another folder so that dist/app stays as it is shipped. */
export async function buildSourceMaps() {
  const options = { outDir: outputPath('mapped'), emptyOutDir: true, sourcemap: 'hidden' };
  await buildForProduction({ root: ROOT, logLevel: 'error', build: options });
}

function sourceMapOf(url) {
  if (!sourceMaps.has(url)) {
    const path = ['mapped', 'pages']
      .map((folder) => outputPath(folder, 'assets', `${basename(url)}.map`))
      .find(existsSync);
    const payload = path && JSON.parse(readFileSync(path, 'utf8'));
    sourceMaps.set(url, payload && { map: new SourceMap(payload), payload });
  }
  return sourceMaps.get(url);
}

/** Names a minified function by its file, line number and first line of source. */
function nameOf({ functionName, url, lineNumber, columnNumber }) {
  const { map, payload } = sourceMapOf(url) ?? {};
  const { originalSource, originalLine } = map?.findEntry(lineNumber, columnNumber) ?? {};
  if (!originalSource) return functionName || '(anonymous)';
  const source = payload.sourcesContent[payload.sources.indexOf(originalSource)] ?? '';
  const line = source.split('\n', originalLine + 1).at(-1);
  const file = originalSource.replace(/^.*node_modules\/|^(\.\.\/)+/, '');
  return `${file}:${originalLine + 1} ${line.trim().slice(0, 70)}`;
}

/** Saves a profile, and prints the functions with the most self time. */
function saveProfile(key, profile) {
  for (const { callFrame } of profile.nodes) callFrame.functionName = nameOf(callFrame);
  const path = outputPath('profiles', `${fileNameOf(key)}.cpuprofile`);
  writeFileSync(path, JSON.stringify(profile));
  const names = new Map(profile.nodes.map(({ id, callFrame }) => [id, callFrame.functionName]));
  const selfTimes = new Map();
  profile.samples.forEach((id, index) => {
    const name = names.get(id);
    selfTimes.set(name, (selfTimes.get(name) ?? 0) + (profile.timeDeltas[index + 1] ?? 0) / 1000);
  });
  selfTimes.delete('(idle)');
  console.error(`\nSelf time in ${key}, all samples together (${path})`);
  for (const [name, ms] of [...selfTimes].sort((a, b) => b[1] - a[1]).slice(0, LISTED_FUNCTIONS))
    console.error(`${ms.toFixed(1).padStart(9)} ms  ${name}`);
}

export async function withProfile(devtools, key, work) {
  await devtools.send('Profiler.enable');
  await devtools.send('Profiler.setSamplingInterval', { interval: 500 });
  await devtools.send('Profiler.start');
  const result = await work();
  saveProfile(key, (await devtools.send('Profiler.stop')).profile);
  return result;
}
