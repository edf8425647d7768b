import '@fontsource-variable/inter';
import './kit/kit.css';
import { createRoot } from 'react-dom/client';
import { startOffline } from './offline/start.ts';
import { App } from './shell/shell.tsx';
import { listenForGlobalKeys } from './app/keys.ts';
import { startWorlds } from './worlds/opening.ts';

// A canvas does not wait for a font as a page does, so it is asked for before the first label.
void document.fonts.load('500 14px "Inter Variable"').catch(() => undefined);
listenForGlobalKeys();
startOffline();
startWorlds();
createRoot(document.querySelector('#root') ?? document.body).render(<App />);
