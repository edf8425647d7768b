import './outline.css';
import { Ellipsis, Plus } from 'lucide-react';
import { useId, useLayoutEffect, useMemo, useRef, type MouseEvent, type ReactNode } from 'react';
import { addChild } from '../../editor/actions/adding.ts';
import { OutlineRows, type Row } from '../../editor/outline-rows.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { useGrowingField } from '../kit/growing-field.ts';
import { claimPanelFocus, PanelHeader, releasePanelFocus } from '../shell/panel-header.tsx';
import { connectField, positionField } from './outline-field.ts';
import { OutlineInput } from './outline-input.ts';
import { OutlineRow, type RowPart } from './outline-row.tsx';
import { useRowDrag } from './use-row-drag.ts';
import { useVirtualRows } from './use-virtual-rows.ts';

const INDENT_PIXELS = 14;
const MAX_INDENTS = 9;

/** Returns the indent in pixels by level. Where the rows in view are deep, indents shrink so that the text fits. */
function fitIndents(rows: readonly Row[]): (level: number) => number {
  const levels = rows.map(({ level }) => level);
  const deepest = Math.max(1, ...levels);
  const leftmost = Math.max(1, Math.min(deepest - MAX_INDENTS, ...levels));
  const step = INDENT_PIXELS * Math.min(1, MAX_INDENTS / (deepest - leftmost));
  return (level) => Math.max(0, level - leftmost) * step;
}

export default function Outline(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const idPrefix = useId();
  const rows = useMemo(() => new OutlineRows(editor), [editor]);
  const input = useMemo(() => new OutlineInput(app, editor, rows), [app, editor, rows]);
  const tree = useRef<HTMLDivElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  useEditorState((state) => state.revision);
  const selected = useEditorState((state) => state.selection);
  const editedId = useEditorState((state) => state.typing?.id);
  const selection = useMemo(() => new Set(selected), [selected]);
  const view = useVirtualRows(tree, rows.count);
  const active = input.activeRow();

  useLayoutEffect(() => rows.trackChanges(), [rows]);
  useLayoutEffect(() => {
    const element = tree.current!;
    const disconnect = connectField(app, editor, field.current!, element);
    if (claimPanelFocus(app, 'outline')) element.focus();
    return () => {
      disconnect();
      releasePanelFocus(app, element);
    };
  }, [app, editor]);

  // Scrolls to the active row when one of these changes. Its index is not among them: folding a row above changes the
  // index, and must not scroll that row out of view.
  const lastScrollTriggers = useRef<unknown[]>([]);
  useLayoutEffect(() => {
    const triggers = [selected, editedId, active.parent, active.position, view.rowsInView];
    if (triggers.some((value, index) => value !== lastScrollTriggers.current[index]))
      view.reveal(active.index);
    lastScrollTriggers.current = triggers;
    positionField(field.current!, tree.current!);
  });
  useGrowingField(field);

  const inView = view.indexes.map((index) => rows.at(index));
  const indentOf = fitIndents(inView);
  // A screen reader needs the active row even while it is scrolled away.
  const rendered = view.indexes.includes(active.index) ? inView : [...inView, active];

  const delegateToRow =
    <RowEvent extends MouseEvent>(handler: (row: Row, part: RowPart | undefined, event: RowEvent) => void) =>
    (event: RowEvent): void => {
      const target = event.target as Element;
      const index = target.closest<HTMLElement>('[data-index]')?.dataset.index;
      const part = target.closest<HTMLElement>('[data-part]')?.dataset.part as RowPart | undefined;
      if (index !== undefined) handler(rows.at(Number(index)), part, event);
    };
  const openMenu = (row: Row, x: number, y: number): void => {
    if (selected.every((id) => rows.rowIdOf(id) !== row.id)) input.select(row);
    app.store.setState({ contextMenu: { x, y } });
  };
  const dragging = useRowDrag({ rows, tree, placeAt: view.placeAt, openMenu });
  const { drag, drop } = dragging;

  return (
    <>
      <PanelHeader panel="outline" title="Outline">
        <Button
          label="New row inside"
          icon={Plus}
          iconOnly
          shortcut="Tab"
          keepsFocus
          onClick={() => {
            tree.current?.focus();
            addChild(editor, input.activeRow().id);
          }}
        />
        <Button
          label="Actions for the row"
          icon={Ellipsis}
          iconOnly
          aria-haspopup="menu"
          onClick={({ currentTarget }) => {
            const { left, bottom } = currentTarget.getBoundingClientRect();
            openMenu(active, left, bottom);
          }}
        />
      </PanelHeader>
      <div className="outline-body" style={{ '--row-height': `${view.rowHeight}px` } as object}>
        <div
          ref={tree}
          role="tree"
          className={drag ? 'outline-tree is-dragging' : 'outline-tree'}
          tabIndex={0}
          aria-label="Outline"
          aria-multiselectable
          aria-activedescendant={idPrefix + active.id}
          aria-describedby={`${idPrefix}hint`}
          onKeyDown={(event) => input.onKeyDown(event.nativeEvent, view.rowsInView)}
          onClick={delegateToRow((row, part, event) => input.onClick(row, part, event.nativeEvent))}
          onPointerDown={delegateToRow((row, _part, event) => dragging.onPointerDown(row, event))}
          onDoubleClick={delegateToRow((row, part) => input.onDoubleClick(row, part))}
          onContextMenu={delegateToRow((row, _part, event) => {
            event.preventDefault();
            if (!dragging.isPressed()) openMenu(row, event.clientX, event.clientY);
          })}
        >
          <div className="outline-rows" role="presentation" style={{ height: view.height }}>
            {rendered.map((row) => (
              <OutlineRow
                key={row.id}
                elementId={idPrefix + row.id}
                row={row}
                style={{ top: view.topOf(row.index), paddingLeft: indentOf(row.level) }}
                isActive={row.id === active.id}
                isDragged={drag?.draggedRootOf(row.id) !== undefined}
                isDropTarget={drop !== undefined && drop.level === undefined && drop.index === row.index}
                hasRowsUnder={rows.hasRowsUnder(row.id)}
                selection={selection}
                editedId={editedId}
              />
            ))}
            {drop?.level !== undefined && (
              <div
                className="outline-marker"
                style={{ top: view.topOf(drop.index), left: indentOf(drop.level) }}
              />
            )}
          </div>
        </div>
        <textarea ref={field} className="outline-field" hidden dir="auto" rows={1} autoComplete="off" />
      </div>
      <p className="panel-hint" id={`${idPrefix}hint`}>
        Tab child · F2 edit · Esc then Tab leaves
      </p>
    </>
  );
}
