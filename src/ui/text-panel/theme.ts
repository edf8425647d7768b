import { EditorView } from '@codemirror/view';

const CHIP = {
  margin: '0 3px',
  padding: '0 5px',
  border: '0',
  borderRadius: '5px',
  background: 'var(--hover)',
  color: 'var(--quiet)',
};

function wavyUnderline(color: string): Record<string, string> {
  return {
    padding: '0',
    background: 'none',
    textDecoration: `underline wavy ${color} 1px`,
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  };
}

/** The page's style sheets do not reach into the shadow root, but its CSS variables do. */
export const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--ink)', fontSize: 'var(--text-size, 12.5px)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    fontFamily: 'var(--mono)',
    lineHeight: '1.6',
    overflow: 'auto',
    overscrollBehavior: 'contain',
    scrollbarWidth: 'thin',
  },
  '.cm-content': { padding: '6px 0 24px', caretColor: 'var(--ink)' },
  '.cm-line': { padding: '0 12px 0 2px' },
  // With an opaque gutter, Chromium takes the part scrolled out of the panel to cover the map, and leaves a hole.
  '.cm-gutters': {
    border: '0',
    background: 'color-mix(in srgb, var(--paper) 99%, transparent)',
    color: 'var(--quiet)',
  },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '34px', padding: '0 2px 0 8px', boxSizing: 'border-box' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'var(--sunken)' },
  '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': { background: 'var(--accent-soft)' },

  '.qtd-fold-gutter': { width: '1.5em' },
  '.qtd-fold-marker': { position: 'relative', cursor: 'pointer' },
  '.qtd-fold-marker::before': {
    content: '""',
    position: 'absolute',
    top: '0.5em',
    left: '0.5em',
    width: '0.34em',
    height: '0.34em',
    border: 'solid var(--edge)',
    borderWidth: '0 1.5px 1.5px 0',
    rotate: '45deg',
  },
  '.qtd-folded::before': { top: '0.58em', left: '0.4em', rotate: '-45deg' },
  '.qtd-folded::before, .qtd-fold-marker:hover::before': { borderColor: 'var(--ink)' },
  '.cm-foldPlaceholder, .qtd-data-size': CHIP,

  '.qtd-comment': { color: 'var(--quiet)', fontStyle: 'italic' },
  '.qtd-marker': { color: 'var(--quiet)' },
  '.qtd-title': { fontWeight: '700' },
  '.qtd-label': { color: 'var(--good)' },
  '.qtd-meta': { color: 'var(--meta)' },
  '.qtd-reference': { color: 'var(--accent-ink)', fontWeight: '600' },
  '.qtd-key': { color: 'var(--accent-ink)' },
  '.qtd-literal': { color: 'var(--warning)' },

  '.cm-lintRange-error': wavyUnderline('var(--error)'),
  '.cm-lintRange-warning': wavyUnderline('var(--warning)'),
  '.cm-tooltip': {
    maxWidth: '320px',
    overflow: 'hidden',
    border: '0',
    borderRadius: '8px',
    background: 'var(--paper)',
    boxShadow: 'var(--shadow-high)',
  },
  '.cm-diagnostic': { padding: '6px 10px', border: '0' },
  '.cm-diagnosticAction': { background: 'var(--accent)', color: 'var(--on-accent)', borderRadius: '5px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    padding: '4px',
    fontFamily: 'var(--mono)',
    maxHeight: '14em',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.35em 7px', borderRadius: '5px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'inherit' },
  '.cm-completionDetail': {
    marginLeft: '10px',
    color: 'var(--quiet)',
    font: '12px "Inter Variable", system-ui, sans-serif',
  },
});
