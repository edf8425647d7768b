import '@fontsource-variable/inter';
import './kit/kit.css';
import { createRoot } from 'react-dom/client';
import { createCommands } from './all-commands.ts';
import { App, type AppOptions } from './app/app.ts';
import { AppContext } from './app/context.ts';
import { listenForKeys } from './app/keys.ts';
import { HTML_LISTS, listenToClipboard } from './clipboard/clipboard.ts';
import { IMPORTING } from './files/commands.ts';
import { listenForPrinting, PRINTING } from './files/exports.ts';
import { prefetchOnFirstInput } from './kit/lazy.ts';
import { Shell } from './shell/shell.tsx';
import { followAddress } from './worlds/opening.ts';

/** Starts an app that fills an element, which must be positioned and have a size. */
export function mountApp(element: HTMLElement, options: AppOptions = {}): App {
  // A canvas does not wait for a font as a page does, so the font is asked for before the first label.
  void document.fonts.load('500 14px "Inter Variable"').catch(() => undefined);
  const app = new App(element, createCommands, options);
  listenForKeys(app);
  listenToClipboard(app);
  listenForPrinting(app);
  prefetchOnFirstInput(IMPORTING, PRINTING, HTML_LISTS);
  followAddress(app);
  createRoot(element).render(
    <AppContext value={app}>
      <Shell />
    </AppContext>,
  );
  return app;
}
