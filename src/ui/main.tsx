import { mountApp } from './mount.tsx';
import { startOffline } from './offline/start.ts';

startOffline(mountApp(document.querySelector('#root') ?? document.body, { ownsPage: true }));
