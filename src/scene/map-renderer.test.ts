import { afterEach, describe, expect, it, vi } from 'vitest';
import { testEditor } from '../editor/testing/test-editor.ts';
import { MapRenderer } from './map-renderer.ts';
import { TEXTURE_CORNER } from './shaders.ts';
import { Surface } from './surface.ts';

const IMAGE = `data:image/svg+xml;base64,${btoa('<svg viewBox="0 0 60 40"/>')}`;
const TRIP = `Trip
 _images:
  photo: ${IMAGE}
 > Rome
  image: photo
  > Forum
   > Arch
 > Paris
  > Louvre
   > Pyramid
`;

/** A renderer on a stand-in for a browser in which every tile takes `tileMs` to draw. */
function slowRenderer(text: string, tileMs: number) {
  const test = testEditor(text);
  test.editor.viewport.configure({ size: { width: 1600, height: 1200 } });
  let now = 0;
  let drawn: string[] = [];
  const record = (name: string) => {
    drawn.push(name);
    now += tileMs;
  };
  const recorders: Record<string | symbol, unknown> = {
    fillText: record,
    drawImage: () => record('image'),
    getImageData: (_x: number, _y: number, width: number, height: number) => ({
      data: new Uint8ClampedArray(4 * width * height).fill(255),
    }),
  };
  const context = new Proxy({}, { get: (_target, name) => recorders[name] ?? (() => ({})) });
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  vi.stubGlobal('document', {
    fonts: new EventTarget(),
    createElement: () => ({ getContext: () => context }),
  });
  vi.stubGlobal('window', { setTimeout: () => undefined });
  vi.stubGlobal('screen', { width: 1600, height: 1200 });
  vi.stubGlobal('devicePixelRatio', 1);
  vi.stubGlobal('Path2D', Object);
  vi.stubGlobal(
    'Image',
    class {
      complete = true;
      width = 1;
    },
  );
  vi.stubGlobal('requestAnimationFrame', () => 0);
  let vertices: number[] = [];
  const glCalls: Record<string | symbol, unknown> = {
    // The quads are drawn last.
    bufferSubData(_target: unknown, _at: number, data: Float32Array, _from: number, length: number) {
      if (data instanceof Float32Array) vertices = [...data.subarray(0, length)];
    },
  };
  const gl = new Proxy({} as WebGL2RenderingContext, {
    get: (_target, name) => glCalls[name] ?? (() => ({})),
  });
  const canvas = Object.assign(new EventTarget(), { style: {} }) as HTMLCanvasElement;
  const renderer = new MapRenderer(new Surface(canvas, gl));
  return {
    ...test,
    renderer,
    setTileMs: (ms: number) => (tileMs = ms),
    /** Draws a frame, and returns the texts and images that it added to the atlas. */
    drawFrame: () => {
      drawn = [];
      renderer.draw(test.editor);
      return drawn;
    },
    /** Counts the quads that show a tile. */
    countShown: () =>
      Array.from({ length: vertices.length / 40 }, (_, quad) => quad * 40).filter(
        // A vertex is ten floats, with its x at 0 and its kind at 6.
        (first) => vertices[first + 6] === TEXTURE_CORNER && vertices[first + 10] > vertices[first],
      ).length,
  };
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

describe('frames with no time for every tile', () => {
  it('draw the selection, the title, main branches, large text, small text and then images', () => {
    const { select, drawFrame, renderer } = slowRenderer(TRIP, 200);
    select('Pyramid');
    const order = Array.from({ length: 8 }, () => drawFrame().join());
    expect(order.slice(0, 2)).toEqual(['Pyramid', 'Trip']);
    expect(order.slice(2, 4).sort()).toEqual(['Paris', 'Rome']);
    expect(order.slice(4, 6).sort()).toEqual(['Forum', 'Louvre']);
    expect(order.slice(6)).toEqual(['Arch', 'image']);
    expect(renderer.painter.atlas.needsAnotherFrame).toBe(false);
  });

  it('draw a title first even if its text is the smallest', () => {
    const { select, drawFrame } = slowRenderer('Trip\n radius: 14\n > Rome\n  radius: 60\n', 200);
    select();
    expect([drawFrame(), drawFrame()]).toEqual([['Trip'], ['Rome']]);
  });

  it('show each tile in the frame that draws it, and none before', () => {
    const { select, drawFrame, countShown, setTileMs } = slowRenderer(TRIP, 25);
    select();
    let total = 0;
    for (const expected of [5, 2, 1, 0]) {
      expect(drawFrame()).toHaveLength(expected);
      setTileMs(8);
      total += expected;
      expect(countShown()).toBe(total);
    }
  });
});

it('shows every tile in a frame that finds the atlas full', () => {
  const { select, drawFrame, countShown, renderer } = slowRenderer(TRIP, 0);
  select();
  const { atlas } = renderer.painter;
  const getSource = () => ({ width: atlas.side, height: atlas.side - 40, draw() {} });
  atlas.tile({ key: 'filler', variant: 0, size: 1, getSource });
  drawFrame();
  expect(atlas.wasCleared).toBe(true);
  expect(countShown()).toBe(8);
});
