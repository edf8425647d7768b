import { Evaluator } from '../../meta/evaluator.ts';
import { worldFromSyntaxTree } from '../../world/text/load.ts';
import type { Codec } from '../codec.ts';
import { FormatError } from '../errors.ts';
import { layOutWorld } from '../lay-out-world.ts';
import { reportHiddenNodes, countShownNodes, createExportFrame } from './export-frame.ts';
import { frameToSvg } from './write.ts';

/** More nodes would exceed the limit on a file's size, but only after a long wait. */
const MAX_SVG_NODES = 400_000;

/** Formulas are drawn only if the caller has loaded `TYPESETTER`, which is too large for every conversion to carry. */
export const codec: Codec = {
  name: 'svg',
  write(parsed, report, dataTitle) {
    const world = worldFromSyntaxTree(parsed, dataTitle);
    const layoutModel = layOutWorld(world, new Evaluator(world), []);
    if (countShownNodes(layoutModel) > MAX_SVG_NODES) {
      const limit = MAX_SVG_NODES.toLocaleString('en');
      throw new FormatError(`An SVG holds at most ${limit} nodes: fold some branches`);
    }
    reportHiddenNodes(layoutModel, report);
    return frameToSvg(createExportFrame(layoutModel, layoutModel.appearance.theme.palettes.light), report);
  },
};
