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

/**
 * How long after Esc a Tab leaves the view. CodeMirror's two seconds are too short for many users. Any other key ends
 * the wait.
 */
const TAB_FOCUS_MS = 600_000;

function enableTabFocus(view: EditorView): boolean {
  view.setTabFocusMode(TAB_FOCUS_MS);
  return true;
}

/**
 * Replaces selected text on typing. Chromium would do it with inline styles, which the Content-Security-Policy forbids.
 */
const selectionReplacer = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || data === null || view.state.readOnly) return false;
    // The browser reports a new selection only in a later task, and CodeMirror needs it now.
    document.dispatchEvent(new Event('selectionchange'));
    if (view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

/** The extensions for editing `.qtd` text. They need no world, and include no undo history. */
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
    selectionReplacer,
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
      { key: 'Escape', run: enableTabFocus },
      { key: 'Alt-ArrowUp', run: moveLineUp },
      { key: 'Alt-ArrowDown', run: moveLineDown },
      ...standardKeymap,
    ]),
  ];
}

/**
 * Creates a view in a shadow root of `host`. There CodeMirror uses constructed style sheets. In the page it would
 * add a style element, which the Content-Security-Policy forbids.
 */
export function mountCodeMirror(
  host: HTMLElement,
  doc: Text | string,
  extensions: Extension,
  start?: Pick<EditorViewConfig, 'selection' | 'scrollTo'>,
): EditorView {
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  return new EditorView({ ...start, doc, extensions, root, parent: root });
}
