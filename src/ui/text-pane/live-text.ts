import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { indentUnit } from '@codemirror/language';
import { diagnosticCount, forEachDiagnostic, setDiagnostics } from '@codemirror/lint';
import {
  Annotation,
  Compartment,
  EditorState,
  Text,
  type ChangeSet,
  type Extension,
  type TransactionSpec,
} from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { DocumentEvent } from '../../document/world-document.ts';
import type { Editor } from '../../editor/editor.ts';
import { EntityWarnings } from '../../editor/entity-warnings.ts';
import { Peek } from '../../editor/peek.ts';
import type { EditorState as State } from '../../editor/state.ts';
import type { LinePatch } from '../../syntax/line-patch.ts';
import type { TextLines } from '../../world/text/text-lines.ts';
import { changesOfPatches, changesToText, endOfChanges, patchesOfChanges } from './changes.ts';
import { complete } from './completion.ts';
import { moveToProblem, moveToSelection, type CursorMove } from './cursor.ts';
import { errorDiagnostic, warningDiagnostics } from './diagnostics.ts';
import { mountEditor, qtdLanguage } from './qtd-language.ts';

/** Up to this size, each key takes well under a frame even where the whole text has to be read or saved. */
const AT_ONCE = { lines: 3000, length: 400_000 };
const SETTLE_MS = 600;
/** A pause this long ends a burst of typing, which is one undo step. */
const BURST_MS = 1500;
const MARK_MS = 250;
/** Beyond this many, comparing whole texts is quicker. */
const MOST_PATCHES = 500;

/** Marks what the pane does to follow the editor, which must not be sent back. */
const following = Annotation.define<true>();

/** What has been typed since the view's `doc` was in step with the editor. */
interface Unsent {
  readonly doc: Text;
  readonly changes: ChangeSet;
}

/** Keeps a CodeMirror view and an editor in step, in text and in selection. */
export class LiveText {
  readonly #editor: Editor;
  readonly #view: EditorView;
  readonly #warnings: EntityWarnings;
  readonly #peek: Peek;
  readonly #onWarning: (message: string | undefined) => void;
  readonly #settings = new Compartment();
  readonly #stops: (() => void)[];
  /** While true, whatever the editor reports is an echo of the pane's own doing. */
  #isLeading = false;
  /** The edit that the editor is in the middle of announcing. */
  #edit: DocumentEvent | undefined;
  /** CodeMirror drops the CRs of line ends, after which patches no longer fit its lines. */
  #hadReturns: boolean;
  /** What the view showed when it was last in step with the editor. */
  #lines: TextLines;
  #unsent: Unsent | undefined;
  #hasCursorMoved = false;
  #burst = {};
  #lastKeyTime = 0;
  #settleTimer: number | undefined;
  #markTimer: number | undefined;

  /** `onWarning` is told what is amiss on the cursor's line. */
  constructor(host: HTMLElement, editor: Editor, onWarning: (message: string | undefined) => void) {
    this.#editor = editor;
    this.#warnings = new EntityWarnings(editor);
    this.#peek = new Peek(editor);
    this.#onWarning = onWarning;
    this.#lines = editor.doc.editableText;
    const text = this.#lines.toString();
    this.#hadReturns = text.includes('\r');
    const doc = Text.of(text.split(this.#hadReturns ? /\r\n?|\n/ : '\n'));
    const move = moveToProblem(editor, doc) ?? moveToSelection(editor, doc, 'center');
    const start = { selection: move?.selection, scrollTo: move?.effects };
    this.#view = mountEditor(host, doc, this.#extensions(), start);
    // A message below the text, or a phone's keyboard, may come up over the cursor.
    const resizing = new ResizeObserver(
      () => this.#view.hasFocus && this.#dispatch({ scrollIntoView: true }),
    );
    resizing.observe(host);
    this.#stops = [
      () => resizing.disconnect(),
      editor.doc.onChange((event) => {
        this.#warnings.update(event.change);
        if (!this.#isLeading) this.#edit = event;
      }),
      editor.store.subscribe((state, before) => this.#follow(state, before)),
    ];
    this.#markSoon();
  }

  destroy(): void {
    this.#editor.doc.flush();
    for (const stop of this.#stops) stop();
    clearTimeout(this.#settleTimer);
    clearTimeout(this.#markTimer);
    this.#view.destroy();
  }

  focus(): void {
    this.#view.focus();
  }

  goToProblem(): void {
    this.#editor.doc.flush();
    this.#putCursor(moveToProblem(this.#editor, this.#view.state.doc));
    this.focus();
  }

  mend(): void {
    this.#editor.doc.flush();
    const patch = this.#editor.state.draft?.problem.quickMend;
    if (!patch) return;
    const { doc } = this.#view.state;
    const changes = changesOfPatches(doc, [patch]);
    const anchor = changes.apply(doc).line(patch.from + 1).to;
    this.#burst = {};
    this.#view.dispatch({ changes, selection: { anchor }, scrollIntoView: true });
    this.#editor.doc.flush();
    this.focus();
  }

  #extensions(): Extension {
    const editor = this.#editor;
    return [
      keymap.of([{ key: 'Tab', run: acceptCompletion }]),
      EditorView.domEventHandlers({
        blur: () => editor.doc.flush(),
        // The keys for these are the page's. This is for the browser's Edit menu, or a phone's gesture.
        beforeinput({ inputType }): boolean {
          if (inputType === 'historyUndo') editor.doc.undo();
          if (inputType === 'historyRedo') editor.doc.redo();
          return inputType.startsWith('history');
        },
      }),
      autocompletion({ override: [(context) => complete(editor.world, context)], icons: false }),
      qtdLanguage(),
      // Not all of CodeMirror's commands heed its own read-only flag.
      EditorState.transactionFilter.of((edit) =>
        edit.startState.readOnly && edit.docChanged && !edit.annotation(following) ? [] : edit,
      ),
      this.#settings.of(this.#currentSettings()),
      EditorView.updateListener.of((update) => this.#lead(update)),
    ];
  }

  #currentSettings(): Extension {
    return [
      indentUnit.of(indentOf(this.#editor)),
      EditorState.readOnly.of(this.#editor.doc.readOnlyReason !== undefined),
    ];
  }

  /** The pane leads, and the editor follows. */
  #lead(update: ViewUpdate): void {
    const own = update.transactions.filter((transaction) => !transaction.annotation(following));
    if (own.some(({ docChanged }) => docChanged)) this.#typed(update);
    else if (own.some((transaction) => transaction.isUserEvent('select'))) {
      this.#burst = {};
      this.#hasCursorMoved = true;
      this.#selectAtCursor();
    }
    if (update.docChanged || update.viewportChanged) this.#markSoon();
    if (update.transactions.length > 0) this.#onWarning(warningAtCursor(update.state));
  }

  #typed({ startState, changes }: ViewUpdate): void {
    const editor = this.#editor;
    const { doc } = this.#view.state;
    if (performance.now() - this.#lastKeyTime > BURST_MS) this.#burst = {};
    const burst = this.#burst;
    const unsent = this.#unsent
      ? { ...this.#unsent, changes: this.#unsent.changes.compose(changes) }
      : { doc: startState.doc, changes };
    this.#unsent = unsent;
    const send = (): void => {
      const text = this.#hadReturns
        ? doc.toString()
        : this.#lines.withPatches(patchesOfChanges(unsent.doc, unsent.changes, doc));
      this.#unsent = undefined;
      this.#hadReturns = false;
      this.#leading(() => editor.editText(text, burst));
      this.#lines = editor.doc.editableText;
      this.#hasCursorMoved ||= editor.state.selection.length === 0;
    };
    editor.defer(send);
    clearTimeout(this.#settleTimer);
    if (doc.lines <= AT_ONCE.lines && doc.length <= AT_ONCE.length) editor.doc.flush();
    else this.#settleTimer = window.setTimeout(() => editor.doc.flush(), SETTLE_MS);
    this.#lastKeyTime = performance.now();
  }

  #leading(act: () => void): void {
    this.#isLeading = true;
    try {
      act();
    } finally {
      this.#isLeading = false;
    }
  }

  #selectAtCursor(): void {
    const { draft, hasPendingEdit } = this.#editor.state;
    if (!this.#hasCursorMoved || draft || hasPendingEdit) return;
    this.#hasCursorMoved = false;
    const { doc, selection } = this.#view.state;
    if (!selection.main.empty) return;
    const id = this.#editor.doc.text.lines.idAtLine(doc.lineAt(selection.main.head).number - 1);
    this.#leading(() => this.#peek.select(id));
  }

  /** The editor leads, and the pane follows. */
  #follow(state: State, before: State): void {
    const edit = this.#edit;
    const isEdited = state.revision !== before.revision;
    if (isEdited) this.#markSoon();
    if (this.#view.state.facet(indentUnit) !== indentOf(this.#editor)) {
      this.#dispatch({ effects: this.#settings.reconfigure(this.#currentSettings()) });
    }
    if (this.#isLeading) return;
    if (before.hasPendingEdit && !state.hasPendingEdit) return this.#selectAtCursor();
    const { doc } = this.#view.state;
    if ((edit && isEdited) || state.draft !== before.draft) {
      this.#edit = undefined;
      const changes = this.#changesFor(edit, state, before);
      this.#lines = this.#editor.doc.editableText;
      this.#burst = {};
      if (!this.#view.hasFocus) {
        this.#putCursor(moveToSelection(this.#editor, changes.apply(doc), 'nearest'), changes);
      } else if (edit && ['undo', 'redo', 'cancel'].includes(edit.origin) && !changes.empty) {
        this.#dispatch({ changes, selection: { anchor: endOfChanges(doc, changes) }, scrollIntoView: true });
      } else this.#dispatch({ changes });
    } else if (state.selection !== before.selection)
      this.#putCursor(moveToSelection(this.#editor, doc, 'nearest'));
  }

  #changesFor(edit: DocumentEvent | undefined, { draft }: State, before: State): ChangeSet {
    const { doc } = this.#view.state;
    const patches =
      draft || before.draft || !edit ? this.#lines.patchesTo(this.#editor.doc.editableText) : edit.patches;
    const canPatch = !this.#hadReturns && patches.length <= MOST_PATCHES;
    const hasReturns = ({ lines }: LinePatch): boolean => lines.some((line) => line.includes('\r'));
    if (canPatch && !patches.some(hasReturns)) return changesOfPatches(doc, patches);
    const text = draft?.lines.toString() ?? this.#editor.doc.text.whole();
    this.#hadReturns = text.includes('\r');
    return changesToText(doc, text);
  }

  /** Each dispatch makes the browser lay the page out, so changes go in the same one. */
  #putCursor(move: CursorMove | undefined, changes?: ChangeSet): void {
    if (move) this.#hasCursorMoved = false;
    if (move || changes) this.#dispatch({ ...move, changes });
  }

  #dispatch(spec: TransactionSpec): void {
    this.#view.dispatch({ ...spec, annotations: following.of(true) });
  }

  #markSoon(): void {
    clearTimeout(this.#markTimer);
    this.#markTimer = window.setTimeout(() => this.#mark(), MARK_MS);
  }

  #mark(): void {
    const view = this.#view;
    const { draft, hasPendingEdit } = this.#editor.state;
    if (hasPendingEdit || view.composing) return this.#markSoon();
    const diagnostics = draft
      ? [errorDiagnostic(view.state.doc, draft.problem, () => this.mend())]
      : warningDiagnostics(view, this.#editor, this.#warnings);
    if (diagnostics.length + diagnosticCount(view.state) > 0)
      this.#dispatch(setDiagnostics(view.state, diagnostics));
  }
}

/** CodeMirror takes only a run of one character, where a document may mix tabs and spaces. */
function indentOf({ world }: Editor): string {
  const { indent } = world.top.formatting;
  return indent[0].repeat(indent.length);
}

function warningAtCursor(state: EditorState): string | undefined {
  const line = state.doc.lineAt(state.selection.main.head);
  const messages: string[] = [];
  forEachDiagnostic(state, ({ severity, message }, from) => {
    if (severity === 'warning' && from >= line.from && from <= line.to) messages.push(message);
  });
  return messages.join(' ') || undefined;
}
