/** How things fade: text with its size, and in 3D everything with its distance. */
import { NO_COLOR, blend, type Color } from '../theme/theme.ts';
import { smoothstep, clamp } from '../util/math.ts';
import type { Frame } from './frame.ts';
import { TEXT_FADE } from './magnify.ts';

const MAX_FOG = 0.5;

export function textOpacity(frame: Frame, fontSize: number): number {
  return frame.isFullDetail ? 1 : smoothstep(TEXT_FADE.start, TEXT_FADE.end, fontSize);
}

/** In 3D, distant things fade toward the background. Returns by how much. */
export function fogAt({ projection }: Frame, scale: number): number {
  return clamp((1 - scale / projection.camera.zoom) * 1.5, 0, MAX_FOG);
}

export function applyFog(frame: Frame, color: Color, fog: number): Color {
  return fog === 0 || color === NO_COLOR ? color : blend(color, frame.theme.background, fog);
}

/** In 3D, things about to pass the eye turn transparent, so that they do not fill the view. */
export function nearEyeOpacity({ projection }: Frame, scale: number): number {
  return 1 - smoothstep(4, 9, scale / projection.camera.zoom);
}
