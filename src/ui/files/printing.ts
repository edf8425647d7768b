/** Once loaded, makes any printing of the page a printing of the whole map, as one sheet of vectors. */
import type { Editor } from '../../editor/editor.ts';
import { Report } from '../../formats/report.ts';
import { svgOfFrame } from '../../formats/svg/write.ts';
import { LIGHT } from '../../theme/theme.ts';
import { useApp } from '../app/panels.ts';
import { frameOfAll, overview } from './export-frames.ts';

const ON_PAPER = { ...LIGHT, background: 0xffffff };
/** About the longer side of A4 or Letter, in pixels. */
const PAGE_SIDE = 1100;

const sheet = Object.assign(document.createElement('div'), { className: 'print-sheet' });
const pageStyle = new CSSStyleSheet();
document.adoptedStyleSheets = [...document.adoptedStyleSheets, pageStyle];

function layOut(editor: Editor): void {
  editor.doc.flush();
  const frame = frameOfAll(editor, ON_PAPER) ?? overview(editor, ON_PAPER, PAGE_SIDE);
  const { width, height } = frame.projection.size;
  const svg = new DOMParser().parseFromString(svgOfFrame(frame, new Report()), 'image/svg+xml');
  pageStyle.replaceSync(`@page { size: ${width > height ? 'landscape' : 'portrait'}; margin: 10mm }`);
  sheet.replaceChildren(svg.documentElement);
  document.body.append(sheet);
  if (frame.isComplete) return;
  const lines = [
    'There are too many nodes for one page. Fold branches, or focus on one, to print every name.',
  ];
  useApp.setState({ message: { kind: 'report', title: 'The page shows an overview', lines } });
}

addEventListener('beforeprint', () => {
  const { editor } = useApp.getState();
  if (editor) layOut(editor);
});

addEventListener('afterprint', () => {
  sheet.remove();
  sheet.replaceChildren();
});
