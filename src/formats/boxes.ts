/** Rectangles in the form that the spatial index takes. */
import type { BBox } from 'rbush';

export function unionOf(a: BBox, b: BBox = a): BBox {
  return {
    minX: Math.min(a.minX, b.minX),
    minY: Math.min(a.minY, b.minY),
    maxX: Math.max(a.maxX, b.maxX),
    maxY: Math.max(a.maxY, b.maxY),
  };
}

export function padded({ minX, minY, maxX, maxY }: BBox, padding: number): BBox {
  return { minX: minX - padding, minY: minY - padding, maxX: maxX + padding, maxY: maxY + padding };
}
