import { Report } from '../../formats/report.ts';
import { frameToSvg } from '../../formats/svg/write.ts';
import type { App } from '../app/app.ts';
import { createFullFrame, createScaledDownFrame } from './export-frames.ts';

/** The paper takes the place of the theme's background. */
const PAPER = 0xffffff;
/** About the longer side of A4 or Letter, in pixels. */
const PAGE_SIDE = 1100;

/** Adds an SVG of the map to the page until printing ends. While it is there, files.css prints nothing else. */
export function addPrintSheet({ editor, notifications }: App): void {
  if (!editor) return;
  editor.doc.applyPendingEdit();
  const palette = { ...editor.layoutModel.appearance.theme.palettes.light, background: PAPER };
  const frame = createFullFrame(editor, palette) ?? createScaledDownFrame(editor, palette, PAGE_SIDE);
  const { width, height } = frame.projection.size;
  const svg = new DOMParser().parseFromString(frameToSvg(frame, new Report()), 'image/svg+xml');
  const sheet = Object.assign(document.createElement('div'), { className: 'print-sheet' });
  const pageStyle = new CSSStyleSheet();
  pageStyle.replaceSync(`@page { size: ${width > height ? 'landscape' : 'portrait'}; margin: 10mm }`);
  sheet.append(svg.documentElement);
  document.body.append(sheet);
  document.adoptedStyleSheets.push(pageStyle);
  const remove = (): void => {
    sheet.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((style) => style !== pageStyle);
  };
  addEventListener('afterprint', remove, { once: true });
  if (frame.isFullDetail) return;
  const text = 'There are too many nodes for one page. Fold branches, or focus on one, to print every name.';
  notifications.show({ kind: 'report', title: 'The page shows an overview', text });
}
