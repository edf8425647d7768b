// An empty react-three-fiber scene, on a canvas made just as Thinker's is.
import { invalidate } from '@react-three/fiber';
import { createElement, useLayoutEffect } from 'react';
import { createSurface } from '../../../src/scene/surface.ts';

const surface = createSurface();
document.querySelector('#stage').append(surface.canvas);
surface.resize(innerWidth, innerHeight);

function Nothing({ onMount }) {
  useLayoutEffect(() => onMount(), [onMount]);
  return null;
}

export function open() {
  return new Promise((resolve) =>
    surface.root.render(createElement(Nothing, { onMount: () => resolve(pan()) })),
  );
}

export function pan() {
  invalidate();
  return clock.whenDrawn();
}
