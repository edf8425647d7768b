// An empty WebGL canvas, made just as Thinker's is.
import { createSurface } from '../../../src/scene/surface.ts';

const surface = createSurface();
document.querySelector('#stage').append(surface.canvas);
surface.drawWith(() => surface.clear({ width: innerWidth, height: innerHeight }, 0xffffff));

export function pan() {
  surface.requestFrame();
  return clock.whenDrawn();
}

export const open = pan;
