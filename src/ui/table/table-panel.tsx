import './table.css';
import { BetweenHorizontalEnd, BetweenVerticalEnd, Ellipsis, UnfoldVertical } from 'lucide-react';
import { useEffect, useId, useLayoutEffect, useMemo, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { foldToLevel } from '../../editor/actions/folding.ts';
import { Table } from '../../editor/table/table.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { showPanel } from '../app/panels.ts';
import { Button } from '../kit/button.tsx';
import { MenuPopup } from '../kit/menu-popup.tsx';
import { claimPanelFocus, PanelHeader } from '../shell/panel-header.tsx';
import { TableGrid } from './table-grid.tsx';
import { TableInput } from './table-input.ts';
import { cellMenu, columnMenu } from './table-menus.ts';
import { TablePrompt } from './table-prompt.tsx';
import { TableResizer } from './table-resizer.tsx';
import { TableStatus } from './table-status.tsx';

const ROWS_SEARCHED_FOR_FOLDS = 200;

export default function TablePanel(): ReactNode {
  const isWorld = useEditorState(({ world }) => world.top.form === 'world');
  return (
    <>
      <TableResizer />
      {isWorld ? <WorldTable /> : <PlainDataNotice />}
    </>
  );
}

function WorldTable(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const hintId = useId();
  const input = useMemo(() => new TableInput(app, new Table(editor)), [app, editor]);
  const { table, field } = input;
  useLayoutEffect(() => table.trackChanges(), [table]);
  useEditorState((state) => state.revision);
  useEditorState((state) => state.selection);
  const { kind } = useStore(table.store);
  const { prompt, menu } = useStore(input.store);
  const { count } = table.rows;
  const { tree } = editor.layoutModel;
  const hasFolds =
    kind === 'node' &&
    table.idsOf({ top: 0, bottom: ROWS_SEARCHED_FOR_FOLDS }).some((id) => tree.isFolded(id));
  const closeMenu = (): void => {
    if (document.activeElement?.closest('[role=menu]')) field.focus();
    input.store.setState({ menu: undefined });
  };

  return (
    <>
      <PanelHeader panel="table" title="Table">
        {(['node', 'link'] as const).map((each) => (
          <Button
            key={each}
            label={each === 'node' ? 'Nodes' : 'Links'}
            keepsFocus
            aria-pressed={kind === each}
            onClick={() => {
              field.finish();
              input.store.setState({ prompt: undefined });
              table.show(each);
            }}
          />
        ))}
        <span className="table-count">{`${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}`}</span>
        {hasFolds && (
          <Button
            label="Unfold all"
            icon={UnfoldVertical}
            iconOnly="when narrow"
            keepsFocus
            onClick={() => foldToLevel(editor, Infinity)}
          />
        )}
        {kind === 'node' && (
          <Button
            label="Add a row"
            icon={BetweenHorizontalEnd}
            iconOnly="when narrow"
            shortcut="Mod+Enter"
            keepsFocus
            onClick={() => input.addRow()}
          />
        )}
        <Button
          label="Add a column"
          icon={BetweenVerticalEnd}
          iconOnly="when narrow"
          onClick={() => input.ask({ asks: 'new column', column: table.columns.at(-1)! })}
        />
        <Button
          label="Actions for the cells"
          icon={Ellipsis}
          iconOnly
          aria-haspopup="menu"
          onClick={({ currentTarget, detail }) =>
            input.store.setState({
              menu: { anchor: currentTarget.getBoundingClientRect(), isByKeyboard: detail === 0 },
            })
          }
        />
      </PanelHeader>
      {prompt && <TablePrompt key={JSON.stringify(prompt)} input={input} prompt={prompt} />}
      <TableGrid input={input} hintId={hintId} />
      <TableStatus input={input} id={hintId} />
      {menu && (
        <MenuPopup
          label={menu.column === undefined ? 'Cells' : 'Column'}
          anchor={menu.anchor}
          isByKeyboard={menu.isByKeyboard}
          contents={
            menu.column !== undefined && menu.column in table.columns
              ? columnMenu(input, menu.column)
              : cellMenu(input)
          }
          onClose={closeMenu}
        />
      )}
    </>
  );
}

function PlainDataNotice(): ReactNode {
  const app = useApp();
  useEffect(() => {
    if (claimPanelFocus(app, 'table')) app.focusMap();
  }, [app]);
  const showOutline = (): void => {
    showPanel(app, 'table', false);
    showPanel(app, 'outline');
  };
  return (
    <>
      <PanelHeader panel="table" title="Table">
        <span className="table-count" />
      </PanelHeader>
      <div className="fallback">
        <p>
          This file is plain data: it has values inside values, but no nodes to list as rows. The outline
          shows and edits them.
        </p>
        <Button label="Show the outline" variant="outlined" onClick={showOutline} />
      </div>
    </>
  );
}
