import './outline.css';
import { Ellipsis, Plus } from 'lucide-react';
import { useId, useLayoutEffect, useMemo, useRef, type MouseEvent, type ReactNode } from 'react';
import { addChild } from '../../editor/actions/adding.ts';
import { canFold } from '../../editor/actions/folding.ts';
import { OutlineRows, type Row } from '../../editor/outline-rows.ts';
import { summaryOf } from '../../editor/summary.ts';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { claimFocus, PanelHeader, returnFocus } from '../shell/panel-header.tsx';
import { OutlineField } from './outline-field.ts';
import { OutlineRow, type RowPart } from './outline-row.tsx';
import { onRowClick, onRowDoubleClick, onTreeKey } from './tree-input.ts';
import { TreeMoves } from './tree-moves.ts';
import { useRowWindow } from './use-row-window.ts';

const INDENT = 14;
const MOST_INDENTS = 9;

/** Deep rows slide left and close up, so that their texts stay in view. */
function indenting(rows: readonly Row[]): (level: number) => number {
  const levels = rows.map(({ level }) => level);
  const deepest = Math.max(1, ...levels);
  const first = Math.max(1, Math.min(deepest - MOST_INDENTS, ...levels));
  const step = INDENT * Math.min(1, MOST_INDENTS / (deepest - first));
  return (level) => Math.max(0, level - first) * step;
}

export default function Outline(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const idPrefix = useId();
  const rows = useMemo(() => new OutlineRows(editor), [editor]);
  const moves = useMemo(() => new TreeMoves(editor, rows), [editor, rows]);
  const tree = useRef<HTMLDivElement>(null);
  const textarea = useRef<HTMLTextAreaElement>(null);
  const field = useRef<OutlineField>(undefined);
  useEditorState((state) => state.revision);
  const selected = useEditorState((state) => state.selection);
  const edited = useEditorState((state) => state.typing?.id);
  const selection = useMemo(() => new Set(selected), [selected]);
  const view = useRowWindow(tree, rows.count);
  const active = moves.active();

  useLayoutEffect(() => rows.follow(), [rows]);
  useLayoutEffect(() => {
    const element = tree.current!;
    const listening = new AbortController();
    field.current = new OutlineField(app, textarea.current!, element, editor, listening.signal);
    if (claimFocus(app, 'outline')) element.focus();
    return () => {
      listening.abort();
      returnFocus(app, element);
    };
  }, [app, editor]);

  // A fold above moves the active row too, and that must not scroll the fold out of sight.
  const shown = useRef<unknown[]>([]);
  useLayoutEffect(() => {
    const now = [selected, edited, active.parent, active.position, view.rowsInView];
    if (now.some((value, index) => value !== shown.current[index])) view.reveal(active.index);
    shown.current = now;
    field.current?.place();
  });

  const inView = view.indexes.map((index) => rows.at(index));
  const indentOf = indenting(inView);
  // A screen reader needs the active row even while it is scrolled away.
  const drawn = view.indexes.includes(active.index) ? inView : [...inView, active];

  const onRow =
    (act: (row: Row, part: RowPart | undefined, event: MouseEvent) => void) =>
    (event: MouseEvent): void => {
      const target = event.target as Element;
      const index = target.closest<HTMLElement>('[data-index]')?.dataset.index;
      const part = target.closest<HTMLElement>('[data-part]')?.dataset.part as RowPart | undefined;
      if (index !== undefined) act(rows.at(Number(index)), part, event);
    };
  const openMenu = (row: Row, x: number, y: number): void => {
    if (selected.every((id) => rows.rowIdOf(id) !== row.id)) moves.select(row);
    app.store.setState({ contextMenu: { x, y } });
  };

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
            addChild(editor, moves.active().id);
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
          className="outline-tree"
          tabIndex={0}
          aria-label="Outline"
          aria-multiselectable
          aria-activedescendant={idPrefix + active.id}
          aria-describedby={`${idPrefix}hint`}
          onKeyDown={(event) =>
            onTreeKey({ app, editor, moves }, event.nativeEvent, field.current!, view.rowsInView)
          }
          onClick={onRow((row, part, event) =>
            onRowClick({ app, editor, moves }, row, part, event.nativeEvent),
          )}
          onDoubleClick={onRow((row, part) => onRowDoubleClick(editor, row, part))}
          onContextMenu={onRow((row, _part, event) => {
            event.preventDefault();
            openMenu(row, event.clientX, event.clientY);
          })}
        >
          <div className="outline-rows" role="presentation" style={{ height: view.height }}>
            {drawn.map((row) => {
              const summary = summaryOf(editor.layoutModel, row.id);
              return (
                <OutlineRow
                  key={row.id}
                  elementId={idPrefix + row.id}
                  row={row}
                  summary={summary}
                  top={view.topOf(row.index)}
                  indent={indentOf(row.level)}
                  isActive={row.id === active.id}
                  isExpanded={summary.hidden === undefined ? rows.hasRowsUnder(row.id) || undefined : false}
                  canFold={canFold(editor, row.id)}
                  selection={selection}
                  edited={edited}
                />
              );
            })}
          </div>
        </div>
        <textarea ref={textarea} className="outline-field" hidden dir="auto" rows={1} autoComplete="off" />
      </div>
      <p className="pane-hint" id={`${idPrefix}hint`}>
        Tab child · F2 edit · Esc then Tab leaves
      </p>
    </>
  );
}
