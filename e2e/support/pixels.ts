import { PNG } from 'pngjs';

export type Rgb = readonly [number, number, number];

export function isNear(a: Rgb, b: Rgb, tolerance = 12) {
  return Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2])) <= tolerance;
}

export function readPng(bytes: Buffer) {
  const { width, height, data } = PNG.sync.read(bytes);
  const at = (x: number, y: number): Rgb => {
    const offset = (Math.round(y) * width + Math.round(x)) * 4;
    return [data[offset], data[offset + 1], data[offset + 2]];
  };
  /** Counts the pixels in a box that pass the test. By default the box is the whole image. */
  const count = (
    test: (color: Rgb) => boolean,
    box = { x: width / 2, y: height / 2, halfWidth: width / 2, halfHeight: height / 2 },
  ) => {
    let total = 0;
    for (let y = Math.max(0, box.y - box.halfHeight); y < Math.min(height - 1, box.y + box.halfHeight); y++) {
      for (let x = Math.max(0, box.x - box.halfWidth); x < Math.min(width - 1, box.x + box.halfWidth); x++) {
        if (test(at(x, y))) total++;
      }
    }
    return total;
  };
  return { width, height, at, count };
}
