import { vi } from 'vitest';
import type { Dimensions } from '../../layout-model/layout-model.ts';
import type { Point, Size } from '../../render/camera.ts';
import { endTyping, startTyping, setTypedText } from '../actions/typing.ts';
import { openingCamera, setDimensions } from '../actions/camera.ts';
import type { Pointer } from '../gestures/gesture.ts';
import { PointerController } from '../gestures/pointer-controller.ts';
import { createWheelHandler } from '../gestures/wheel.ts';
import { handlesOf, type Handle } from '../view/handles.ts';
import { testEditor } from './test-editor.ts';

type PointerOptions = Partial<Pick<Pointer, 'button' | 'extendsSelection' | 'isModHeld' | 'isAltHeld'>>;

/** Long enough that two presses are never a double click, and two turns of the wheel never one movement. */
const PAUSE_MS = 1000;
const DRAG_STEPS = [0.25, 0.5, 0.75, 1];

/** A `testEditor` with a simulated mouse, or with fingers if `isTouch`. Points are in screen pixels. */
export async function testInput(text: string, dimensions: Dimensions, screen?: Size & { isTouch: boolean }) {
  const base = testEditor(text);
  const { editor, idOf } = base;
  const { viewport } = editor;
  if (screen) viewport.configure({ size: screen });
  viewport.jumpTo(openingCamera(editor));
  await setDimensions(editor, dimensions);

  const host = { openMenu: vi.fn(), openUrl: vi.fn(), openNote: vi.fn(), editShown: vi.fn() };
  const pointers = new PointerController(editor, host);
  const onWheel = createWheelHandler(editor);
  const isTouch = screen?.isTouch ?? false;
  let time = 0;
  const pointerAt = ({ x, y }: Point, options?: PointerOptions, id = 0): Pointer => {
    return { id, x, y, isTouch, button: 0, extendsSelection: false, isAltHeld: false, time, ...options };
  };

  /** Where a node, or a link's dot, is drawn. Undefined if it is hidden. */
  const findBox = (caption: string) => viewport.frame.find(idOf(caption));
  const boxOf = (caption: string) => {
    const box = findBox(caption);
    if (!box) throw new Error(`“${caption}” is not on the map`);
    return box;
  };
  const pointOf = (at: Point | string): Point => (typeof at === 'string' ? boxOf(at) : at);

  const click = (at: Point | string, options?: PointerOptions & { count?: number }) => {
    time += PAUSE_MS;
    const pointer = pointerAt(pointOf(at), options);
    for (let count = options?.count ?? 1; count > 0; count--) {
      pointers.down(pointer);
      pointers.up(pointer);
    }
  };

  /** Moves one pointer along each path, all at once. `beforeRelease` runs while they are still down. */
  const dragAll = (paths: [Point, Point][], options?: PointerOptions & { beforeRelease?: () => void }) => {
    time += PAUSE_MS;
    const pointersAt = (t: number) =>
      paths.map(([a, b], id) =>
        pointerAt({ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t }, options, id),
      );
    for (const pointer of pointersAt(0)) pointers.down(pointer);
    for (const pointer of DRAG_STEPS.flatMap(pointersAt)) pointers.move(pointer);
    options?.beforeRelease?.();
    for (const pointer of pointersAt(1)) pointers.up(pointer);
  };

  return {
    ...base,
    host,
    pointers,
    findBox,
    boxOf,
    click,
    dragAll,
    drag: (from: Point | string, to: Point | string, options?: Parameters<typeof dragAll>[1]) =>
      dragAll([[pointOf(from), pointOf(to)]], options),
    /** Lets time pass in the middle of a drag, a frame at a time. */
    wait: (ms: number) => {
      for (const end = time + ms; time < end;) pointers.tick((time += 20), 20);
    },
    moveTo: (at: Point | string) => pointers.move(pointerAt(pointOf(at))),
    pressOn: (at: Point | string) => pointers.down(pointerAt(pointOf(at))),
    releaseOn: (at: Point | string) => pointers.up(pointerAt(pointOf(at))),
    longPress: (at: Point | string) => {
      const pointer = pointerAt(pointOf(at));
      pointers.down(pointer);
      pointers.longPress();
      pointers.up(pointer);
    },
    wheel: (at: Point, deltaX: number, deltaY: number, ctrlKey = false) => {
      const timeStamp = (time += PAUSE_MS);
      onWheel({ deltaX, deltaY, deltaMode: 0, ctrlKey, metaKey: false, shiftKey: false, timeStamp }, at);
    },
    /** Where a handle of the selected node or link is. */
    handle: (kind: Handle['kind']) => handlesOf(editor).find((handle) => handle.kind === kind)!,
    /** Types over the selection's caption, and ends the editing as Enter does. */
    enterCaption: (caption: string) => {
      if (!editor.state.typing) startTyping(editor, editor.state.selection[0], { replacesCaption: true });
      setTypedText(editor, caption);
      endTyping(editor);
    },
    text: () => editor.doc.text.whole(),
  };
}
