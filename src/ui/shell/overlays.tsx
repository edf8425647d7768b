import type { ReactNode } from 'react';
import type { Finder } from '../../editor/search/finder.ts';
import { useAppState, useEditorState } from '../app/context.ts';
import { ContextMenu } from '../commands/context-menu.tsx';
import { KeySheet } from '../commands/key-sheet.tsx';
import { Palette } from '../commands/palette.tsx';
import { TouchBar } from '../commands/touch-bar.tsx';
import { IconPicker } from '../icons/icon-picker.tsx';
import { TypedIcons } from '../icons/typed-icons.tsx';
import { Legend } from '../legend/legend.tsx';
import { Minimap } from '../minimap/minimap.tsx';
import { Chooser } from '../search/chooser.tsx';
import { FindBar } from '../search/find-bar.tsx';
import { Breadcrumb, FilterBar } from '../search/visibility-bars.tsx';
import { FormatBar } from '../styling/format-bar.tsx';

/** The bars, menus and dialogs that open over the map, between the panels. */
export function Overlays({ finder }: { readonly finder: Finder }): ReactNode {
  const state = useAppState((all) => all);
  const { contextMenu, iconPicker, paletteQuery, isKeySheetOpen, findRequest, isPresenting } = state;
  const choosing = useEditorState((state) => state.choosing);
  if (isPresenting) return null;
  return (
    <>
      <div className="search-bars">
        {choosing?.from === undefined ? (
          findRequest && <FindBar finder={finder} request={findRequest} />
        ) : (
          <Chooser choosing={choosing} />
        )}
        <Breadcrumb />
        {!findRequest && <FilterBar finder={finder} />}
      </div>
      <Legend />
      <Minimap />
      <FormatBar />
      <TouchBar />
      {contextMenu && <ContextMenu key={`${contextMenu.x} ${contextMenu.y}`} {...contextMenu} />}
      {iconPicker && <IconPicker {...iconPicker} />}
      <TypedIcons />
      {paletteQuery !== undefined && <Palette initialQuery={paletteQuery} />}
      {isKeySheetOpen && <KeySheet />}
    </>
  );
}
