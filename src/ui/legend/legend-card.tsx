import './legend.css';
import { ChevronDown } from 'lucide-react';
import { useLayoutEffect, useRef, useState, useSyncExternalStore, type ReactNode } from 'react';
import { legendOf, type LegendEntry } from '../../layout-model/legend.ts';
import { findNonNumberInCharts } from '../../meta/operations/non-numbers.ts';
import { legendSize, paintLegend } from '../../render/paint-legend.ts';
import { CanvasPainter } from '../../scene/canvas-painter.ts';
import { THEMES } from '../../theme/themes.ts';
import { useAppState, useEditor, useEditorState } from '../app/context.ts';
import { NonNumberMessage } from '../inspector/non-number-message.tsx';
import { isNarrow } from '../kit/device.ts';
import { Button } from '../kit/button.tsx';

const KIND_WORDS = { radius: 'Size', width: 'Width', ramp: 'Colour', categories: 'Colour' };

function describe({ kind, title, samples }: LegendEntry): string {
  const labels = samples.map(({ label }) => label);
  return `${KIND_WORDS[kind]} shows ${title}: ${kind === 'categories' ? labels.join(', ') : `${labels[0]} to ${labels.at(-1)}`}.`;
}

/** Says what the charts' sizes and colours stand for, and which value keeps a chart from being drawn. */
export default function LegendCard(): ReactNode {
  const editor = useEditor();
  useEditorState(({ revision }) => revision);
  const hasGizmo = useEditorState(({ dimensions }) => dimensions === 3);
  const isCrowded = useAppState(({ panels }) => panels.outline || panels.text);
  const [wantsOpen, setOpen] = useState<boolean>();
  const isOpen = wantsOpen ?? (!isNarrow() && !isCrowded);
  const entries = legendOf(editor.layoutModel);
  const nonNumber = findNonNumberInCharts(editor.world, editor.evaluator);
  if (entries.length === 0 && !nonNumber) return null;
  return (
    <section
      className={`card legend ${isOpen ? 'is-open' : ''} ${hasGizmo ? 'is-above-gizmo' : ''}`}
      aria-label="Legend"
    >
      {nonNumber && (
        <p className="legend-problem" role="status">
          <NonNumberMessage {...nonNumber} />
        </p>
      )}
      {entries.length > 0 && (
        <div className="legend-body">
          {isOpen && <LegendPicture entries={entries} />}
          <Button
            label={isOpen ? 'Hide the legend' : 'Legend'}
            icon={isOpen ? ChevronDown : undefined}
            iconOnly={isOpen}
            keepsFocus
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        </div>
      )}
    </section>
  );
}

function LegendPicture({ entries }: { readonly entries: readonly LegendEntry[] }): ReactNode {
  const { viewport, layoutModel } = useEditor();
  const canvas = useRef<HTMLCanvasElement>(null);
  // The card has the interface's colours, whatever the world's theme.
  const theme = useSyncExternalStore(
    viewport.subscribe,
    () => THEMES.standard.palettes[viewport.colorScheme],
  );
  const size = legendSize(entries);
  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (!context) return;
    const ratio = Math.max(2, devicePixelRatio);
    Object.assign(context.canvas, {
      width: Math.ceil(size.width * ratio),
      height: Math.ceil(size.height * ratio),
    });
    const legend = { entries, at: { x: 0, y: 0 }, scale: 1 };
    paintLegend(new CanvasPainter(context, ratio, new Map()), legend, theme, layoutModel.appearance.metrics);
  });
  return <canvas ref={canvas} role="img" aria-label={entries.map(describe).join(' ')} style={size} />;
}
