// Vite plugins that write third-party-notices.txt: the licences of the packages that are in a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// Ids that start with \0 are the bundler's virtual modules.
const PACKAGE_FOLDER = /^(?!\0).*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const SEPARATOR = `\n\n${'-'.repeat(80)}\n\n`;

const OWN_LICENCE = readFileSync('LICENSE', 'utf8').trim();

/** Some packages name their licence, but leave its text out. */
function buildMissingLicence({ name, license, author }) {
  // MathJax's fonts have the licence of MathJax itself.
  if (name.startsWith('@mathjax/') && license === 'Apache-2.0')
    return readFileSync('node_modules/@mathjax/src/LICENSE', 'utf8').trim();
  if (license !== 'MIT')
    throw new Error(`${name} is bundled, but holds no text of its licence (${license}).`);
  const holder = (author?.name ?? author)?.replace(/\s*[<(].*/, '') ?? `The authors of ${name}`;
  return OWN_LICENCE.replace(/^Copyright .*/m, `Copyright (c) ${holder}`);
}

function readNotice(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => LICENCE_FILE.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return `${manifest.name} ${manifest.version}\n\n${texts.join('\n\n') || buildMissingLicence(manifest)}`;
}

/** The main build needs both plugins. Workers are bundled separately, and need only `collectNotices`. */
export function createNoticePlugins() {
  const folders = new Set();
  const collectNotices = {
    name: 'collect-notices',
    renderChunk(_code, { moduleIds }) {
      for (const id of moduleIds) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
  const writeNotices = {
    name: 'write-notices',
    generateBundle() {
      const head = `Thinker\n\n${OWN_LICENCE}\n\nThis folder also holds parts of the packages below, under their own licences.`;
      const all = [...new Set([...folders].map(readNotice))].sort((a, b) => a.localeCompare(b, 'en'));
      this.emitFile({
        type: 'asset',
        fileName: 'third-party-notices.txt',
        source: `${[head, ...all].join(SEPARATOR)}\n`,
      });
    },
  };
  return { collectNotices, writeNotices };
}
