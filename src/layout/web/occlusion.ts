import { X_STRETCH, type Point3 } from '../geometry.ts';
import { CAMERA_RIGHT, CAMERA_UP, projectX, projectY, TOWARD_CAMERA } from '../default-camera.ts';
import type { Bodies } from './bodies.ts';

const FLATTENING = 0.03;
/** Perspective makes near boxes larger by up to this factor. */
const PERSPECTIVE_SCALE = 1.15;

/**
 * Adds forces that make a 3D web readable from the default camera: a gentle squeeze along the line of sight turns its
 * flat parts to face the camera, and boxes that hide each other are pushed apart. It takes quadratic time.
 */
export function addOcclusionForces(bodies: Bodies, heat: number, stiffness: number): void {
  const { positions, halfSizes, forces } = bodies;
  const apart = { x: 0, y: 0, z: 0 };
  for (let at = 0; at < positions.length; at += 3) {
    const { x, y, z } = TOWARD_CAMERA;
    const nearness = positions[at] * X_STRETCH * x + positions[at + 1] * y + positions[at + 2] * z;
    addForce(forces, at, TOWARD_CAMERA, -FLATTENING * heat * nearness);
    for (let other = 0; other < positions.length; other += 3) {
      apart.x = (positions[at] - positions[other]) * X_STRETCH;
      apart.y = positions[at + 1] - positions[other + 1];
      apart.z = positions[at + 2] - positions[other + 2];
      const dx = projectX(apart);
      const dy = projectY(apart);
      const overlapX = (halfSizes[at] + halfSizes[other]) * X_STRETCH * PERSPECTIVE_SCALE - Math.abs(dx);
      const overlapY = halfSizes[at + 1] + halfSizes[other + 1] - Math.abs(dy);
      if (overlapX <= 0 || overlapY <= 0) continue;
      if (overlapX < overlapY) addForce(forces, at, CAMERA_RIGHT, (stiffness * Math.sign(dx) * overlapX) / 2);
      else addForce(forces, at, CAMERA_UP, (stiffness * Math.sign(dy) * overlapY) / 2);
    }
  }
}

function addForce(forces: Float64Array, at: number, axis: Point3, strength: number): void {
  forces[at] += (axis.x * strength) / X_STRETCH;
  forces[at + 1] += axis.y * strength;
  forces[at + 2] += axis.z * strength;
}
