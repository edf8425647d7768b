/** Converts between line patches and CodeMirror's changes, which are kept minimal so that folds and the cursor stay. */
import { ChangeSet, type Text } from '@codemirror/state';
import type { LinePatch } from '../../syntax/line-patch.ts';

export function changesOfPatches(doc: Text, patches: readonly LinePatch[]): ChangeSet {
  let composed = ChangeSet.empty(doc.length);
  let text = doc;
  for (const patch of patches) {
    const changes = changesOfPatch(text, patch);
    composed = composed.compose(changes);
    text = changes.apply(text);
  }
  return composed;
}

/** Returns patches for the lines that the changes touch. `after` is `before` with the changes applied. */
export function patchesOfChanges(before: Text, changes: ChangeSet, after: Text): LinePatch[] {
  const spans: { from: number; to: number; addedLines: number }[] = [];
  changes.iterChangedRanges((oldStart, oldEnd, start, end) => {
    const [from, to] = [after.lineAt(start).number - 1, after.lineAt(end).number];
    const addedLines = to - from - 1 - (before.lineAt(oldEnd).number - before.lineAt(oldStart).number);
    const last = spans.at(-1);
    if (last && last.to > from) Object.assign(last, { to, addedLines: last.addedLines + addedLines });
    else spans.push({ from, to, addedLines });
  });
  return spans.map(({ from, to, addedLines }) => ({
    from,
    to: to - addedLines,
    lines: after.sliceString(after.line(from + 1).from, after.line(to).to).split('\n'),
  }));
}

export function changesToText(doc: Text, text: string): ChangeSet {
  return minimalChange(doc, 0, doc.length, text.replace(/\r\n?/g, '\n'));
}

function changesOfPatch(doc: Text, { from, to, lines }: LinePatch): ChangeSet {
  const text = lines.join('\n');
  const lineBreak = lines.length > 0 ? '\n' : '';
  if (to < doc.lines)
    return minimalChange(doc, doc.line(from + 1).from, doc.line(to + 1).from, text + lineBreak);
  // The last line has no break after it, so the break before it is replaced instead.
  if (from > 0) return minimalChange(doc, doc.line(from).to, doc.length, lineBreak + text);
  return minimalChange(doc, 0, doc.length, text);
}

function isLowSurrogate(text: string, at: number): boolean {
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00;
}

/** Replaces a range by `text`, leaving alone the start and end that they share. Never splits a surrogate pair. */
function minimalChange(doc: Text, from: number, to: number, text: string): ChangeSet {
  const old = doc.sliceString(from, to);
  const shortest = Math.min(old.length, text.length);
  let head = 0;
  while (head < shortest && old[head] === text[head]) head++;
  if (head > 0 && isLowSurrogate(old, head)) head--;
  let tail = 0;
  while (tail < shortest - head && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  if (isLowSurrogate(old, old.length - tail)) tail--;
  const insert = text.slice(head, text.length - tail);
  return ChangeSet.of({ from: from + head, to: to - tail, insert }, doc.length);
}

/** Returns the offset at which someone who had typed the changes would have left the cursor. */
export function endOfChanges(doc: Text, changes: ChangeSet): number {
  let end = 0;
  changes.iterChanges((from, to, _from, newTo, inserted) => {
    const isWholeLines =
      inserted.length > 0 ? inserted.line(inserted.lines).length === 0 : doc.lineAt(to).from === to;
    end = isWholeLines && doc.lineAt(from).from === from ? Math.max(0, newTo - 1) : newTo;
  });
  return end;
}
