import { onFirstSign } from './first-sign.ts';
import { onDemand } from './lazy.ts';

export const Dialog = onDemand(() => import('./dialog.tsx'));
onFirstSign(() => Dialog.preload());
