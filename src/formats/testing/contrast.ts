/** Checks what is really painted: each text against the fills that lie under it, and each link against the background. */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { Point } from '../../render/camera.ts';
import { distanceToBox, type RoundedBox } from '../../render/geometry.ts';
import { paintFrame } from '../../render/paint.ts';
import type { Painter } from '../../render/painter.ts';
import { isDark, MIN_LINE_CONTRAST } from '../../theme/contrast.ts';
import { blend, contrastRatio, NO_COLOR, toCssColor, type Color } from '../../theme/theme.ts';
import type { ColorScheme } from '../../theme/themes.ts';
import { createExportFrame } from '../svg/export-frame.ts';

/** Describes each text that lacks AA contrast, and each link that is too faint. */
export function findContrastFaults(layoutModel: LayoutModel, scheme: ColorScheme): string[] {
  const palette = layoutModel.appearance.theme.palettes[scheme];
  const { background } = palette;
  const faults: string[] = [];
  const check = (what: string, color: Color, backdrop: Color, least: number): void => {
    const ratio = contrastRatio(color, backdrop);
    if (ratio < least)
      faults.push(`${what}: ${toCssColor(color)} on ${toCssColor(backdrop)} is ${ratio.toFixed(2)}`);
  };
  const fills: { box: RoundedBox; color: Color; opacity: number }[] = [];
  const backdropAt = (point: Point): Color =>
    fills.reduce(
      (under, { box, color, opacity }) =>
        Math.abs(box.y - point.y) < box.halfHeight && distanceToBox(box, point) < 0
          ? blend(under, color, opacity)
          : under,
      background,
    );
  const recorder: Pick<Painter, 'opacity' | 'box' | 'text'> = {
    opacity: 1,
    box(box, color): void {
      if (color !== NO_COLOR) fills.push({ box, color, opacity: this.opacity });
    },
    text(run, color): void {
      if (run.text.trim() !== '') check(`“${run.text}”`, color, backdropAt(run), 4.5);
    },
  };
  const ignoringTheRest = new Proxy(recorder, {
    get: (target, key): unknown => Reflect.get(target, key) ?? ((): void => undefined),
  });
  const frame = createExportFrame(layoutModel, palette);
  paintFrame(frame, ignoringTheRest as Painter);
  const least = isDark(background) ? MIN_LINE_CONTRAST.onDark : MIN_LINE_CONTRAST.onLight;
  for (const { style } of frame.links.all) check('a link', style.color, background, least);
  return faults;
}
