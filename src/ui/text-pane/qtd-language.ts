import {
  indentLess,
  indentMore,
  insertNewlineKeepIndent,
  moveLineDown,
  moveLineUp,
  standardKeymap,
} from '@codemirror/commands';
import { indentUnit } from '@codemirror/language';
import { EditorState, Prec, type Extension, type Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
  type EditorViewConfig,
} from '@codemirror/view';
import { DEFAULT_FORMATTING } from '../../syntax/syntax-tree.ts';
import { collapsedDataUrls } from './data-urls.ts';
import { indentFolding } from './folding.ts';
import { highlighting } from './highlighting.ts';
import { theme } from './theme.ts';

/** CodeMirror's own two seconds are too few for many. Any other key ends it sooner. */
const TIME_TO_LEAVE_MS = 600_000;

function letTabLeave(view: EditorView): boolean {
  view.setTabFocusMode(TIME_TO_LEAVE_MS);
  return true;
}

/** Left to replace highlighted text itself, Chromium writes inline styles, which the page's policy refuses loudly. */
const replacingSelections = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.readOnly) return false;
    // The browser tells of a new selection only in a later task, and CodeMirror must know of it now.
    document.dispatchEvent(new Event('selectionchange'));
    if (view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** All that makes CodeMirror an editor of Thinker text. It needs no world, and brings no undo history. */
export function qtdLanguage(): Extension {
  return [
    lineNumbers(),
    indentFolding,
    highlighting,
    collapsedDataUrls,
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    theme,
    replacingSelections,
    Prec.low(indentUnit.of(DEFAULT_FORMATTING.indent)),
    EditorState.tabSize.of(2),
    tooltips({ position: 'absolute', tooltipSpace: (view) => view.dom.getBoundingClientRect() }),
    EditorView.contentAttributes.of({
      'aria-label': 'Document text',
      'aria-description': 'Tab indents. To leave, press Escape and then Tab.',
      tabindex: '0',
    }),
    keymap.of([
      { key: 'Enter', run: insertNewlineKeepIndent, shift: insertNewlineKeepIndent },
      { key: 'Tab', run: indentMore, shift: indentLess },
      { key: 'Escape', run: letTabLeave },
      { key: 'Alt-ArrowUp', run: moveLineUp },
      { key: 'Alt-ArrowDown', run: moveLineDown },
      ...standardKeymap,
    ]),
  ];
}

/**
 * An editor that fills `host`. In a shadow root CodeMirror uses constructed style sheets, where in the page it would
 * add a style element, which the Content-Security-Policy forbids.
 */
export function mountEditor(
  host: HTMLElement,
  doc: Text | string,
  extensions: Extension,
  start?: Pick<EditorViewConfig, 'selection' | 'scrollTo'>,
): EditorView {
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  return new EditorView({ ...start, doc, extensions, root, parent: root });
}
