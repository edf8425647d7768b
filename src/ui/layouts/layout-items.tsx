import { LAYOUT_LABELS, LAYOUT_NAMES, type LayoutName } from '../../layout/layouts.ts';
import { lazyComponent } from '../kit/lazy.ts';
import type { MenuItem } from '../kit/menu-popup.tsx';

const LayoutPicture = lazyComponent(() => import('./layout-picture.tsx'));

/** Returns a menu's group with a picture of each layout. */
export function layoutItems(current: string | undefined, choose: (layout: LayoutName) => void): MenuItem[] {
  return LAYOUT_NAMES.map((layout) => ({
    label: LAYOUT_LABELS[layout],
    picture: <LayoutPicture layout={layout} />,
    isChecked: layout === current,
    run: () => choose(layout),
  }));
}
