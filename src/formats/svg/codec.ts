import { Evaluator } from '../../meta/evaluator.ts';
import { LIGHT } from '../../theme/theme.ts';
import { worldFromDocument } from '../../world/text/load.ts';
import type { Codec } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { unfoldedLayout } from '../unfolded-layout.ts';
import { reportUnshown, shownCount, wholeFrame } from './whole-frame.ts';
import { svgOfFrame } from './write.ts';

/** More nodes would exceed the limit on a file's size, but only after a long wait. */
const MAX_SVG_NODES = 400_000;

export const codec: Codec = {
  name: 'svg',
  write(parsed, report, dataTitle) {
    const world = worldFromDocument(parsed, dataTitle);
    const layoutModel = unfoldedLayout(world, new Evaluator(world), []);
    if (shownCount(layoutModel) > MAX_SVG_NODES) {
      const limit = MAX_SVG_NODES.toLocaleString('en');
      throw new FormatError(`An SVG holds at most ${limit} nodes: fold some branches`);
    }
    reportUnshown(layoutModel, report);
    return svgOfFrame(wholeFrame(layoutModel, LIGHT), report);
  },
};
