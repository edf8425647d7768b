/** All that helps in finding the way, and that the first paint can do without. */
import '../navigation/navigation.css';
import { type ReactNode } from 'react';
import { useApp } from '../app/panels.ts';
import { useEditorState } from '../app/context.ts';
import { Chooser } from '../search/chooser.tsx';
import { ContextMenu } from '../commands/context-menu.tsx';
import { FindBar } from '../search/find-bar.tsx';
import { KeySheet } from '../commands/key-sheet.tsx';
import { Breadcrumb, FilterBar } from '../search/visibility-bars.tsx';
import { Minimap } from '../minimap/minimap.tsx';
import { Palette } from '../commands/palette.tsx';
import { useShowing } from '../navigation/showing.ts';
import { TouchBar } from '../commands/touch-bar.tsx';

export { duplicate } from '../../editor/clipboard/insert.ts';
export { showMenu } from '../commands/context-menu.tsx';
export {
  atOnce,
  closeFind,
  findAgain,
  isFinding,
  showFilter,
  showFind,
  showKeys,
  showPalette,
  toggleMeta,
  toggleMinimap,
} from '../navigation/showing.ts';
export { pasteFromClipboard, toClipboard } from '../navigation/system-clipboard.ts';

export function Surfaces(): ReactNode {
  const { palette, keys, find } = useShowing();
  const menuAt = useApp((state) => state.menuAt);
  const isPresenting = useApp((state) => state.isPresenting);
  const choosing = useEditorState((state) => state.choosing);
  if (isPresenting) return null;
  return (
    <>
      <div className="finding">
        {choosing?.from === undefined ? (
          find > 0 && <FindBar calls={find} />
        ) : (
          <Chooser choosing={choosing} />
        )}
        <Breadcrumb />
        {find === 0 && <FilterBar />}
      </div>
      <Minimap />
      <TouchBar />
      {menuAt && <ContextMenu key={`${menuAt.x} ${menuAt.y}`} at={menuAt} />}
      {palette !== undefined && <Palette startsWith={palette} />}
      {keys && <KeySheet />}
    </>
  );
}
