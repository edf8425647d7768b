import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import '@fontsource-variable/shantell-sans';
import '@fontsource-variable/source-serif-4';
// Before any component, so that components' styles override the kit's.
import './kit/kit.css';
import { createRoot } from 'react-dom/client';
import { PARSER } from '../markup/libraries.ts';
import { prepareFonts } from '../scene/canvas-text.ts';
import { nextTask } from '../scheduler/coroutine.ts';
import { createCommands } from './all-commands.ts';
import { App, type AppOptions } from './app/app.ts';
import { AppContext } from './app/context.ts';
import { listenForKeys } from './app/keys.ts';
import { HTML_LIST_READER, listenToClipboard } from './clipboard/clipboard.ts';
import { IMPORT_MODULE } from './files/commands.ts';
import { listenForPrinting, PRINT_MODULE } from './files/export-table.ts';
import { prefetchOnFirstInput } from './kit/lazy.ts';
import { Shell } from './shell/shell.tsx';
import { followAddress } from './worlds/opening.ts';

/** Starts an app that fills an element, which must be positioned and have a size. */
export function mountApp(element: HTMLElement, options: AppOptions = {}): App {
  // Drawing on a canvas does not wait for a font, so start loading it before the first label is drawn.
  void document.fonts.load('500 14px "Inter Variable"').catch(() => undefined);
  const app = new App(element, createCommands, options);
  listenForKeys(app);
  listenToClipboard(app);
  listenForPrinting(app);
  prefetchOnFirstInput(IMPORT_MODULE, PRINT_MODULE, HTML_LIST_READER, PARSER, {
    load: () => nextTask().then(prepareFonts),
  });
  followAddress(app);
  createRoot(element).render(
    <AppContext value={app}>
      <Shell />
    </AppContext>,
  );
  return app;
}
