import type { PointerEvent, ReactNode } from 'react';
import { ask } from '../../../editor/actions/choosing.ts';
import { plugInto } from '../../../editor/actions/meta-links.ts';
import type { Slot } from '../../../editor/actions/properties.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { App } from '../../app/app.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { entityUnder } from '../pointing.ts';
import { followDrag } from './drag.ts';

export function chooseDriver(app: App, editor: Editor, { ids, name }: Pick<Slot, 'ids' | 'name'>): void {
  const prompt = `Point at the node ${name === 'like' ? 'to be like' : `that drives “${name}”`}, or search for it`;
  app.focusMap();
  ask(editor, prompt, ids[ids.length - 1], (source) =>
    plugInto(
      editor,
      ids.filter((id) => editor.world.get(id)),
      name,
      source,
    ),
  );
}

/** The ring beside a property, from which a meta link is drawn to a node. */
export function Socket({ slot, isPlugged }: { readonly slot: Slot; readonly isPlugged: boolean }): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { viewport } = editor;
  const { ids, name } = slot;
  const onPointerDown = (start: PointerEvent<HTMLElement>): void => {
    if (start.button !== 0) return;
    followDrag(start, {
      move(event): void {
        const thread = { from: ids[ids.length - 1], to: app.toMapPoint(event) };
        viewport.setOverlay({ thread, dropTarget: entityUnder(app, editor, event), isDragging: true });
      },
      drop(event): void {
        const source = entityUnder(app, editor, event);
        viewport.setOverlay({});
        if (source !== undefined) plugInto(editor, ids, name, source);
      },
      cancel: () => viewport.setOverlay({}),
      tap: () => chooseDriver(app, editor, slot),
    });
  };
  return (
    <button
      type="button"
      className={isPlugged ? 'socket plugged' : 'socket'}
      aria-label={`Drive ${name} by a node`}
      title={`Drag to a node, and its value drives ${name}`}
      onPointerDown={onPointerDown}
      onClick={({ detail }) => detail === 0 && chooseDriver(app, editor, slot)}
    />
  );
}
