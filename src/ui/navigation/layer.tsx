import { useEffect, type ReactNode } from 'react';
import { useApp } from '../app/panels.ts';
import { useEditor } from '../app/context.ts';
import { onFirstSign } from '../kit/first-sign.ts';
import { listenToClipboard } from '../clipboard/clipboard.ts';
import { surfaces, useLayer } from './parts.ts';

export function NavigationLayer(): ReactNode {
  const editor = useEditor();
  const { Surfaces } = useLayer();
  const isNeededNow = useApp((state) => state.menuAt !== undefined);
  useEffect(() => {
    const listening = new AbortController();
    listenToClipboard(editor, listening.signal);
    return () => listening.abort();
  }, [editor]);
  useEffect(() => {
    // A failure is told of when something that needs it is asked for.
    const load = (): void => void surfaces.load().catch(() => undefined);
    if (!isNeededNow && !matchMedia('(pointer: coarse)').matches) return onFirstSign(load);
    load();
    return undefined;
  }, [isNeededNow]);
  return Surfaces && <Surfaces />;
}
