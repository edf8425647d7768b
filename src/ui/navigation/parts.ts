import type { ComponentType } from 'react';
import { create } from 'zustand';
import { lazily } from './in-turn.ts';

/** What the layer shows, once it is loaded. */
export const useLayer = create<{ readonly Surfaces?: ComponentType }>(() => ({}));

export const surfaces = lazily(async () => {
  const module = await import('../shell/overlays.tsx');
  useLayer.setState({ Surfaces: module.Surfaces });
  return module;
});

/** Apart, for the weight of its HTML parser. */
export const pasting = lazily(() => import('../../editor/clipboard/paste.ts'));
