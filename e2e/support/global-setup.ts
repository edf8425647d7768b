import { serveBuild } from '../../scripts/serve-build.js';

/** Serves the last build for the whole run. The workers read its URL in playwright.config.ts. */
export default async function serve() {
  const { url, stop } = await serveBuild();
  process.env.THINKER_URL = url;
  return stop;
}
