import type { ReactNode, SVGProps } from 'react';
import type { Shape } from '../../layout-model/style/shapes.ts';

interface ShapeMarkProps extends Pick<SVGProps<SVGElement>, 'fill' | 'stroke' | 'strokeWidth'> {
  readonly shape: Shape;
  readonly x: number;
  readonly y: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** A small drawing of a node's outline, centred on `x` and `y`. */
export function ShapeMark({ shape, x, y, halfWidth, halfHeight, ...paint }: ShapeMarkProps): ReactNode {
  const [left, top, right, bottom] = [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight];
  if (shape === 'text') return null;
  if (shape === 'line') return <path d={`M${left} ${bottom}H${right}`} {...paint} />;
  if (shape === 'circle') return <circle cx={x} cy={y} r={halfWidth} {...paint} />;
  if (shape === 'diamond' || shape === 'hexagon') {
    const point = shape === 'diamond' ? halfWidth : halfHeight * 0.6;
    const path = `M${left} ${y}L${left + point} ${top}H${right - point}L${right} ${y}L${right - point} ${bottom}H${left + point}Z`;
    return <path d={path} strokeLinejoin="round" {...paint} />;
  }
  const corner = halfHeight * (shape === 'bubble' ? 1 : 0.25);
  return <rect x={left} y={top} width={2 * halfWidth} height={2 * halfHeight} rx={corner} {...paint} />;
}

/** In a frame of 60 by 40. Any other shape has the usual size. */
const HALF_SIZES: Partial<Record<Shape, readonly [number, number]>> = {
  circle: [14, 14],
  diamond: [23, 15],
  group: [23, 15],
  line: [20, 8],
};

export default function ShapePicture({ shape }: { readonly shape: Shape }): ReactNode {
  const [halfWidth, halfHeight] = HALF_SIZES[shape] ?? [20, 10];
  const paint = { fill: 'var(--paper)', stroke: 'currentColor', strokeWidth: 1.2 };
  const isGroup = shape === 'group';
  return (
    <svg viewBox="0 0 60 40">
      <ShapeMark {...{ shape, halfWidth, halfHeight }} x={30} y={20} {...paint} />
      {isGroup &&
        [20, 40].map((x) => (
          <ShapeMark key={x} shape="bubble" x={x} y={26} halfWidth={8} halfHeight={4} {...paint} />
        ))}
      <text
        x={30}
        y={isGroup ? 16.5 : 24}
        fontSize={isGroup ? 9 : 11}
        fontWeight={500}
        textAnchor="middle"
        fill="var(--ink)"
      >
        Aa
      </text>
    </svg>
  );
}
