/** A stored image is one very long data URL. This extension shows its size in place of its data. */
import { StateField, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';

const MAX_SHOWN_LENGTH = 200;
const DATA_URL_PREFIX = /\bdata:[\w.+-]+\/[\w.+-]+(?:;[\w=-]+){0,4},/;

class SizeWidget extends WidgetType {
  constructor(readonly text: string) {
    super();
  }

  override eq(other: SizeWidget): boolean {
    return other.text === this.text;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), {
      className: 'qtd-data-size',
      textContent: this.text,
    });
  }
}

function collapseInLines(doc: Text, firstLine: number, lastLine: number): Range<Decoration>[] {
  const ranges: Range<Decoration>[] = [];
  let lineStart = doc.line(firstLine).from;
  for (const text of doc.slice(lineStart, doc.line(lastLine).to).toJSON()) {
    const prefix = text.length > MAX_SHOWN_LENGTH && DATA_URL_PREFIX.exec(text);
    if (prefix) {
      const from = prefix.index + prefix[0].length;
      const end = text.slice(from).search(/[\s")]/);
      const length = end < 0 ? text.length - from : end;
      const widget = new SizeWidget(`… ${Math.ceil(length / 1000).toLocaleString('en')} kB`);
      if (length > MAX_SHOWN_LENGTH)
        ranges.push(Decoration.replace({ widget }).range(lineStart + from, lineStart + from + length));
    }
    lineStart += text.length + 1;
  }
  return ranges;
}

export const collapsedDataUrls = StateField.define<DecorationSet>({
  create: ({ doc }) => Decoration.set(collapseInLines(doc, 1, doc.lines)),
  update(before, { changes, newDoc }) {
    let collapsed = before.map(changes);
    changes.iterChangedRanges((_from, _to, from, to) => {
      const [first, last] = [newDoc.lineAt(from), newDoc.lineAt(to)];
      const add = collapseInLines(newDoc, first.number, last.number);
      collapsed = collapsed.update({ add, filter: () => false, filterFrom: first.from, filterTo: last.to });
    });
    return collapsed;
  },
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.atomicRanges.of((view) => view.state.field(field)),
  ],
});
