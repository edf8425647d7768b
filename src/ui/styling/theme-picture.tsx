import type { ReactNode } from 'react';
import { bodyOf, lineColorOf } from '../../layout-model/style/colors.ts';
import { isUnboxed } from '../../layout-model/style/shapes.ts';
import { NO_COLOR, readableTextColor, toCssColor, type Color, type Palette } from '../../theme/theme.ts';
import type { Level, Theme } from '../../theme/themes.ts';
import { useEditor } from '../app/context.ts';
import { ShapeMark } from './shape-picture.tsx';

/** A node of the sample map, in a frame of 60 by 40. */
interface SampleNode {
  readonly depth: number;
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** The index of its colour in the palette. The title has none. */
  readonly branch?: number;
  readonly parent?: SampleNode;
}

const TITLE: SampleNode = { depth: 0, x: 11.5, y: 20, halfWidth: 8.5, halfHeight: 5.5 };
const SAMPLE: readonly SampleNode[] = [
  TITLE,
  ...[11, 29].flatMap((y, branch) => {
    const parent = { depth: 1, x: 33.5, y, halfWidth: 6, halfHeight: 3.2, branch, parent: TITLE };
    const leaf = { depth: 2, x: 52, halfWidth: 5, halfHeight: 2.4, branch, parent };
    return [parent, { ...leaf, y: y - 4.2 }, { ...leaf, y: y + 4.2 }];
  }),
];
/** Lines are drawn bolder than to scale, or they would vanish. */
const strokeWidthOf = (width: number): number => 0.45 + width * 0.2;

/** A tiny map, drawn from the theme's own table. */
export default function ThemePicture({ theme }: { readonly theme: Theme }): ReactNode {
  const palette = theme.palettes[useEditor().viewport.colorScheme];
  return (
    <svg viewBox="0 0 60 40" style={{ background: toCssColor(palette.background) }}>
      {SAMPLE.map(
        (node, index) =>
          node.parent && (
            <path
              key={index}
              d={linkPath(theme, node.parent, node)}
              fill="none"
              stroke={toCssColor(lineColorOf(palette, colorOf(palette, node)))}
              strokeWidth={strokeWidthOf(theme.levels[node.depth].linkWidth)}
            />
          ),
      )}
      {SAMPLE.map((node, index) => (
        <SampleMark key={index} {...{ theme, palette, node }} />
      ))}
    </svg>
  );
}

function SampleMark({
  theme,
  palette,
  node,
}: Readonly<{ theme: Theme; palette: Palette; node: SampleNode }>): ReactNode {
  const { x, y, halfWidth, halfHeight, depth } = node;
  const { shape, fill: kind, linkWidth } = theme.levels[depth];
  const { fill, stroke, isSolid } = bodyOf(palette, kind, colorOf(palette, node));
  const ink = toCssColor(isSolid && !isUnboxed(shape) ? readableTextColor(fill) : palette.text);
  return (
    <>
      <ShapeMark
        {...{ shape, x, y, halfWidth, halfHeight }}
        fill={toCssColor(fill)}
        stroke={stroke === NO_COLOR ? undefined : toCssColor(stroke)}
        strokeWidth={strokeWidthOf(shape === 'line' ? linkWidth : theme.outlineWidth)}
      />
      {depth === 0 ? (
        <text x={x} y={y + 2.7} fontSize={7.5} fontWeight={600} textAnchor="middle" fill={ink}>
          Aa
        </text>
      ) : (
        <path
          d={`M${x - halfWidth * 0.5} ${y}h${halfWidth}`}
          stroke={ink}
          strokeLinecap="round"
          opacity={0.75}
        />
      )}
    </>
  );
}

function colorOf({ title, branches }: Palette, { branch }: SampleNode): Color {
  return branch === undefined ? title : branches[branch];
}

function linkPath({ levels }: Theme, from: SampleNode, to: SampleNode): string {
  const heightOf = ({ y, halfHeight, depth }: SampleNode): number =>
    levels[depth].shape === 'line' ? y + halfHeight : y;
  const [startX, endX] = [from.x + from.halfWidth, to.x - to.halfWidth];
  const [startY, endY, middle] = [heightOf(from), heightOf(to), (startX + endX) / 2];
  const paths: Record<NonNullable<Level['route']>, string> = {
    curve: `C${middle} ${startY} ${middle} ${endY} ${endX} ${endY}`,
    straight: `L${endX} ${endY}`,
    elbow: `H${middle}V${endY}H${endX}`,
  };
  return `M${startX} ${startY}${paths[levels[to.depth].route ?? 'curve']}`;
}
