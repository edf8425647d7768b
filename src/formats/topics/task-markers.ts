/** Priorities and progress, which other tools keep as numbers. */
import { MARKERS } from '../../theme/markers.ts';
import type { Topic } from './topic.ts';

/** From none done to all done, in eighths. */
const TASK_MARKERS = [...MARKERS].filter(([, { family }]) => family === 'task').map(([name]) => name);

export function addIcon(topic: Topic, icon: string): void {
  (topic.icons ??= []).push(icon);
}

/** Returns false if there is no marker for the rank. 1 is the highest. */
export function addPriority(topic: Topic, rank: number): boolean {
  const marker = `priority-${rank}`;
  if (MARKERS.has(marker)) addIcon(topic, marker);
  return MARKERS.has(marker);
}

/** A task that is not started, or finished, gets `done`. Any other gets the nearest marker between those. */
export function addProgress(topic: Topic, fraction: number): void {
  if (fraction <= 0 || fraction >= 1) topic.done = fraction >= 1;
  else if (fraction < 1) addIcon(topic, TASK_MARKERS[Math.min(7, Math.max(1, Math.round(fraction * 8)))]);
}
