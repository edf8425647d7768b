import './icon-view.css';
import type { ReactNode } from 'react';
import { ownIcon } from '../../theme/foreign-icons.ts';
import { ICON_STROKE, ICONS } from '../../theme/icons.ts';
import { MARKERS } from '../../theme/markers.ts';
import { toCssColor } from '../../theme/theme.ts';

/** An icon as the map draws it, as large as the text around it. It is hidden from screen readers. */
export function IconView({ name }: { readonly name: string }): ReactNode {
  const own = ownIcon(name);
  const marker = MARKERS.get(own ?? '');
  if (own && !marker)
    return (
      <span className="icon-view" aria-hidden>
        {own}
      </span>
    );
  const color = marker && toCssColor(marker.color);
  return (
    <svg className="icon-view" viewBox="0 0 16 16" aria-hidden>
      {!marker ? (
        <path
          d={ICONS.unknown}
          fill="none"
          stroke="currentColor"
          strokeWidth={ICON_STROKE}
          strokeLinecap="round"
        />
      ) : 'glyph' in marker ? (
        <>
          <circle cx={8} cy={8} r={8} fill="#fff" />
          <path d={ICONS[marker.glyph]} fill={color} />
        </>
      ) : (
        <>
          <rect y={0.5} x={0.5} width={15} height={15} rx={marker.text.length > 1 ? 3 : 8} fill={color} />
          <text x={8} y={8} dy="0.36em" fontSize={marker.text.length > 1 ? 6.5 : 11}>
            {marker.text}
          </text>
        </>
      )}
    </svg>
  );
}
