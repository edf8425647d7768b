// Finds a Chromium for the browser tests, the benchmark and the screenshot.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from '@playwright/test';

const EXECUTABLE_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];

function findInstalledBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => EXECUTABLE_NAMES.map((name) => join(folder, name)));
  const onWindows = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe'));
  const onMac = ['Chromium', 'Google Chrome'].map(
    (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
  );
  return [...onPath, ...onMac].find(canRun) ?? onWindows.find((path) => existsSync(path));
}

/** Existing is not enough: some systems have a stub by a browser's name, which only says how to install it. */
function canRun(path) {
  try {
    return existsSync(path) && Boolean(execFileSync(path, ['--version'], { stdio: 'pipe', timeout: 20_000 }));
  } catch {
    return false;
  }
}

/** Unpacks the Chromium that comes as an npm package, for Linux on x64. */
async function unpackPackagedBrowser() {
  const { default: packaged } = await import('@sparticuz/chromium');
  const executablePath = await packaged.executablePath();
  const env = { FONTCONFIG_PATH: join(tmpdir(), 'fonts'), ...process.env };
  if (!canRun(executablePath)) {
    // The system lacks libraries that Chromium needs, such as NSS. The package has copies.
    const bin = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '../../bin');
    const folder = join(tmpdir(), 'thinker-browser-libraries');
    mkdirSync(folder, { recursive: true });
    execFileSync('tar', ['-x', '-C', folder], {
      input: brotliDecompressSync(readFileSync(join(bin, 'al2023.tar.br'))),
    });
    env.LD_LIBRARY_PATH = [join(folder, 'lib'), env.LD_LIBRARY_PATH].filter(Boolean).join(':');
  }
  return { executablePath, env };
}

async function chooseBrowser() {
  const setting = process.env.THINKER_BROWSER;
  if (setting === 'packaged') return unpackPackagedBrowser();
  if (setting && !existsSync(setting))
    throw new Error(`THINKER_BROWSER names ${setting}, which does not exist.`);
  const executablePath = setting || findInstalledBrowser();
  if (executablePath) return { executablePath };
  if (process.platform === 'linux' && process.arch === 'x64') return unpackPackagedBrowser();
  if (!existsSync(chromium.executablePath()))
    execSync('npx playwright install chromium', { stdio: 'inherit' });
  return { executablePath: chromium.executablePath() };
}

/** Returns options for Playwright's `launch`. WebGL is drawn in software, so that results are the same anywhere. */
export async function findBrowser() {
  return {
    ...(await chooseBrowser()),
    args: ['--disable-gpu', '--enable-unsafe-swiftshader', '--disable-quic'],
  };
}
