import type { Viewport } from '../../editor/view/viewport.ts';
import { toCssColor, type Color } from '../../theme/theme.ts';
import { THEMES } from '../../theme/themes.ts';
import type { App } from '../app/app.ts';
import { onAbort } from '../kit/abort.ts';

/** Gives the page behind the map, and the browser's own bars, the background of the world's theme until `signal` aborts. */
export function followBackground(app: App, viewport: Viewport, signal: AbortSignal): void {
  const { style } = app.ownsPage ? document.documentElement : app.root;
  const colorBrowserBars = (color: Color): void => {
    if (!app.ownsPage) return;
    const selector = `meta[name=theme-color][media*=${viewport.colorScheme}]`;
    document.querySelector(selector)?.setAttribute('content', toCssColor(color));
  };
  let shown: Color | undefined;
  const show = (): void => {
    const { background } = viewport.theme;
    if (background === shown) return;
    shown = background;
    style.setProperty('--background', toCssColor(background));
    colorBrowserBars(background);
  };
  show();
  onAbort(signal, viewport.subscribe(show), () => {
    style.removeProperty('--background');
    colorBrowserBars(THEMES.standard.palettes[viewport.colorScheme].background);
  });
}
