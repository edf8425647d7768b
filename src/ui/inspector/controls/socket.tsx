import type { PointerEvent, ReactNode } from 'react';
import { startChoosing } from '../../../editor/actions/choosing.ts';
import { plugInto } from '../../../editor/actions/meta-links.ts';
import type { PropertyRef } from '../../../editor/actions/properties.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { Id } from '../../../world/records.ts';
import type { App } from '../../app/app.ts';
import { useApp, useEditor } from '../../app/context.ts';
import { entityAtPointer } from '../entity-at-pointer.ts';
import { followDrag } from '../../kit/drag.ts';

/** Asks the user for a node, and makes its value drive the property. */
export function chooseDriver(
  app: App,
  editor: Editor,
  { ids, name }: Pick<PropertyRef, 'ids' | 'name'>,
): void {
  const prompt = `Point at the node ${name === 'like' ? 'to use as a template' : `to take “${name}” from`}, or search for it`;
  app.focusMap();
  const remaining = (): Id[] => ids.filter((id) => editor.world.get(id));
  startChoosing(editor, prompt, ids[ids.length - 1], (source) => plugInto(editor, remaining(), name, source));
}

/** The ring beside a property, from which a meta link is drawn to a node. */
export function Socket({
  slot,
  isPlugged,
}: {
  readonly slot: PropertyRef;
  readonly isPlugged: boolean;
}): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const { viewport } = editor;
  const { ids, name } = slot;
  const onPointerDown = (start: PointerEvent<HTMLElement>): void => {
    if (start.button !== 0) return;
    followDrag(start, {
      onMove(event): void {
        const thread = { from: ids[ids.length - 1], to: app.toMapPoint(event) };
        viewport.setOverlay({
          pendingLink: thread,
          dropTarget: entityAtPointer(app, editor, event),
          isDragging: true,
        });
      },
      onDrop(event): void {
        const source = entityAtPointer(app, editor, event);
        viewport.setOverlay({});
        if (source !== undefined) plugInto(editor, ids, name, source);
      },
      onCancel: () => viewport.setOverlay({}),
      onTap: () => chooseDriver(app, editor, slot),
    });
  };
  return (
    <button
      type="button"
      className={isPlugged ? 'socket plugged' : 'socket'}
      aria-label={`Take ${name} from a node`}
      title={`Drag to a node to take ${name} from it`}
      onPointerDown={onPointerDown}
      // A click with no `detail` comes from the keyboard. Pointer clicks arrive as `onTap`.
      onClick={({ detail }) => detail === 0 && chooseDriver(app, editor, slot)}
    />
  );
}
