import { lazyModule } from '../../scheduler/lazy-module.ts';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { MARKERS } from '../../theme/markers.ts';

export const ICON_CATALOG = lazyModule(() => import('./catalog.ts'));

/**
 * Returns an icon's name for people. Until the catalog has loaded an emoji stands for itself, which screen readers
 * can name too.
 */
export function describeIcon(name: string): string {
  const own = ownIcon(name);
  if (own === undefined) return `unknown icon “${name}”`;
  return MARKERS.get(own)?.label ?? ICON_CATALOG.loaded?.iconNamed(own)?.label ?? own;
}
