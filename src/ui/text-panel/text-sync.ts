/**
 * Two-way sync between a CodeMirror view and an editor, of both text and selection.
 *
 * From the view: typed changes are collected, and sent as line patches by a deferred edit. The document makes that
 * edit before any other, so the two sides never have changes to merge. A small text is flushed on every key, a large
 * one when typing pauses. Text that does not parse becomes the document's draft. Moving the cursor selects the entity
 * on its line, as soon as the view's lines are the world's again.
 *
 * From the editor: an edit's line patches become the smallest CodeMirror changes, which keeps folds and the cursor in
 * place. Selecting an entity moves the cursor to its line. Undo is the document's: CodeMirror has no history here.
 *
 * Neither side may get its own change back: `#isSending` marks calls to the editor, and `fromEditor` marks
 * transactions on the view.
 */
import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { indentUnit } from '@codemirror/language';
import { diagnosticCount, forEachDiagnostic, setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, EditorState, Text } from '@codemirror/state';
import type { ChangeSet, Extension, TransactionSpec } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { DocumentEvent } from '../../document/world-document.ts';
import type { Editor } from '../../editor/editor.ts';
import { EntityWarnings } from '../../editor/entity-warnings.ts';
import { CursorSelection } from '../../editor/cursor-selection.ts';
import type { EditorState as State } from '../../editor/state.ts';
import type { LinePatch } from '../../syntax/line-patch.ts';
import type { TextLines } from '../../world/text/text-lines.ts';
import { changesOfPatches, changesToText, endOfChanges, patchesOfChanges } from './changes.ts';
import { completeLine } from './completion.ts';
import { moveToProblem, moveToSelection, type CursorMove } from './cursor.ts';
import { errorDiagnostic, warningDiagnostics } from './diagnostics.ts';
import { mountCodeMirror, qtdLanguage } from './qtd-language.ts';

/** Up to this size, an edit on every key takes well under a frame, even if the whole text is parsed or saved. */
const SMALL_TEXT = { lines: 3000, length: 400_000 };
/** A larger text is sent after a pause this long. */
const SEND_DELAY_MS = 600;
/** A pause in typing this long starts a new undo step. */
const UNDO_PAUSE_MS = 1500;
const DIAGNOSTICS_DELAY_MS = 250;
/** With more patches than this, comparing the whole texts is quicker. */
const MAX_PATCHES = 500;

const fromEditor = Annotation.define<true>();

export class TextSync {
  readonly #editor: Editor;
  readonly #view: EditorView;
  readonly #warnings: EntityWarnings;
  readonly #peek: CursorSelection;
  readonly #onWarning: (message: string | undefined) => void;
  readonly #settings = new Compartment();
  readonly #cleanups: (() => void)[];
  #isSending = false;
  /** The document's latest edit, held from its change event until the editor's state reports the new revision. */
  #incomingEdit: DocumentEvent | undefined;
  /** Whether the document's text has CRs. CodeMirror drops them, so whole texts are exchanged in place of patches. */
  #hasCarriageReturns: boolean;
  /** The document's lines when the view was last in sync with them. */
  #syncedLines: TextLines;
  /** What has been typed since then, and the view's text that those changes start from. */
  #unsent: { readonly doc: Text; readonly changes: ChangeSet } | undefined;
  /** Whether the entity at the cursor is still to be selected. */
  #shouldSelectAtCursor = false;
  /** Edits that are sent with the same object make one undo step. */
  #merge = {};
  #lastKeyTime = 0;
  #sendTimer: number | undefined;
  #diagnosticsTimer: number | undefined;

  /** `onWarning` gets the warnings on the cursor's line. */
  constructor(host: HTMLElement, editor: Editor, onWarning: (message: string | undefined) => void) {
    this.#editor = editor;
    this.#warnings = new EntityWarnings(editor);
    this.#peek = new CursorSelection(editor);
    this.#onWarning = onWarning;
    this.#syncedLines = editor.doc.editableText;
    const text = this.#syncedLines.toString();
    this.#hasCarriageReturns = text.includes('\r');
    const doc = Text.of(text.split(this.#hasCarriageReturns ? /\r\n?|\n/ : '\n'));
    const move = moveToProblem(editor, doc) ?? moveToSelection(editor, doc, 'center');
    const start = { selection: move?.selection, scrollTo: move?.effects };
    this.#view = mountCodeMirror(host, doc, this.#extensions(), start);
    // Keeps the cursor in view when a message below the text, or a phone's keyboard, shrinks the view.
    const observer = new ResizeObserver(
      () => this.#view.hasFocus && this.#dispatch({ scrollIntoView: true }),
    );
    observer.observe(host);
    this.#cleanups = [
      () => observer.disconnect(),
      editor.doc.onChange((event) => {
        this.#warnings.update(event.change);
        if (!this.#isSending) this.#incomingEdit = event;
      }),
      editor.store.subscribe((state, before) => this.#onEditorState(state, before)),
    ];
    this.#scheduleDiagnostics();
  }

  destroy(): void {
    this.#editor.doc.applyPendingEdit();
    for (const cleanUp of this.#cleanups) cleanUp();
    clearTimeout(this.#sendTimer);
    clearTimeout(this.#diagnosticsTimer);
    this.#view.destroy();
  }

  focus(): void {
    this.#view.focus();
  }

  goToProblem(): void {
    this.#editor.doc.applyPendingEdit();
    this.#moveCursor(moveToProblem(this.#editor, this.#view.state.doc));
    this.focus();
  }

  /** Applies the fix that the parser suggests for the draft's problem, as an undo step of its own. */
  applyQuickFix(): void {
    this.#editor.doc.applyPendingEdit();
    const patch = this.#editor.state.draft?.problem.quickMend;
    if (!patch) return;
    const { doc } = this.#view.state;
    const changes = changesOfPatches(doc, [patch]);
    const anchor = changes.apply(doc).line(patch.from + 1).to;
    this.#merge = {};
    this.#view.dispatch({ changes, selection: { anchor }, scrollIntoView: true });
    this.#editor.doc.applyPendingEdit();
    this.focus();
  }

  #extensions(): Extension {
    const editor = this.#editor;
    return [
      keymap.of([{ key: 'Tab', run: acceptCompletion }]),
      EditorView.domEventHandlers({
        blur: () => editor.doc.applyPendingEdit(),
        // The app handles the undo keys. These events come from the browser's Edit menu, or a phone's gesture.
        beforeinput({ inputType }): boolean {
          if (inputType === 'historyUndo') editor.doc.undo();
          if (inputType === 'historyRedo') editor.doc.redo();
          return inputType.startsWith('history');
        },
      }),
      autocompletion({ override: [(context) => completeLine(editor.world, context)], icons: false }),
      qtdLanguage(),
      // Not all of CodeMirror's commands heed its own read-only flag.
      EditorState.transactionFilter.of((edit) =>
        edit.startState.readOnly && edit.docChanged && !edit.annotation(fromEditor) ? [] : edit,
      ),
      this.#settings.of(this.#currentSettings()),
      EditorView.updateListener.of((update) => this.#onViewUpdate(update)),
    ];
  }

  #currentSettings(): Extension {
    return [
      indentUnit.of(indentUnitOf(this.#editor)),
      EditorState.readOnly.of(this.#editor.doc.readOnlyReason !== undefined),
    ];
  }

  #onViewUpdate(update: ViewUpdate): void {
    const byUser = update.transactions.filter((transaction) => !transaction.annotation(fromEditor));
    if (byUser.some(({ docChanged }) => docChanged)) this.#sendTyping(update);
    else if (byUser.some((transaction) => transaction.isUserEvent('select'))) {
      this.#merge = {};
      this.#shouldSelectAtCursor = true;
      this.#selectAtCursor();
    }
    if (update.docChanged || update.viewportChanged) this.#scheduleDiagnostics();
    if (update.transactions.length > 0) this.#onWarning(warningAtCursor(update.state));
  }

  #sendTyping({ startState, changes }: ViewUpdate): void {
    const editor = this.#editor;
    const { doc } = this.#view.state;
    if (performance.now() - this.#lastKeyTime > UNDO_PAUSE_MS) this.#merge = {};
    const merge = this.#merge;
    const unsent = {
      doc: this.#unsent?.doc ?? startState.doc,
      changes: this.#unsent?.changes.compose(changes) ?? changes,
    };
    this.#unsent = unsent;
    const send = (): void => {
      const text = this.#hasCarriageReturns
        ? doc.toString()
        : this.#syncedLines.withPatches(patchesOfChanges(unsent.doc, unsent.changes, doc));
      this.#unsent = undefined;
      this.#hasCarriageReturns = false;
      this.#withoutEcho(() => editor.editText(text, merge));
      this.#syncedLines = editor.doc.editableText;
      this.#shouldSelectAtCursor ||= editor.state.selection.length === 0;
    };
    editor.defer(send);
    clearTimeout(this.#sendTimer);
    if (doc.lines <= SMALL_TEXT.lines && doc.length <= SMALL_TEXT.length) editor.doc.applyPendingEdit();
    else this.#sendTimer = window.setTimeout(() => editor.doc.applyPendingEdit(), SEND_DELAY_MS);
    this.#lastKeyTime = performance.now();
  }

  #withoutEcho(action: () => void): void {
    this.#isSending = true;
    try {
      action();
    } finally {
      this.#isSending = false;
    }
  }

  #selectAtCursor(): void {
    const { draft, hasPendingEdit } = this.#editor.state;
    if (!this.#shouldSelectAtCursor || draft || hasPendingEdit) return;
    this.#shouldSelectAtCursor = false;
    const { doc, selection } = this.#view.state;
    if (!selection.main.empty) return;
    const id = this.#editor.doc.text.lines.idAtLine(doc.lineAt(selection.main.head).number - 1);
    this.#withoutEcho(() => this.#peek.select(id));
  }

  #onEditorState(state: State, before: State): void {
    const edit = this.#incomingEdit;
    const isEdited = state.revision !== before.revision;
    if (isEdited) this.#scheduleDiagnostics();
    if (this.#view.state.facet(indentUnit) !== indentUnitOf(this.#editor)) {
      this.#dispatch({ effects: this.#settings.reconfigure(this.#currentSettings()) });
    }
    if (this.#isSending) return;
    if (before.hasPendingEdit && !state.hasPendingEdit) return this.#selectAtCursor();
    const { doc } = this.#view.state;
    if ((edit && isEdited) || state.draft !== before.draft) {
      this.#incomingEdit = undefined;
      const changes = this.#changesFromEditor(edit, state, before);
      this.#syncedLines = this.#editor.doc.editableText;
      this.#merge = {};
      if (!this.#view.hasFocus) {
        this.#moveCursor(moveToSelection(this.#editor, changes.apply(doc), 'nearest'), changes);
      } else if (edit && ['undo', 'redo', 'cancel'].includes(edit.origin) && !changes.empty) {
        this.#dispatch({ changes, selection: { anchor: endOfChanges(doc, changes) }, scrollIntoView: true });
      } else this.#dispatch({ changes });
    } else if (state.selection !== before.selection)
      this.#moveCursor(moveToSelection(this.#editor, doc, 'nearest'));
  }

  #changesFromEditor(edit: DocumentEvent | undefined, { draft }: State, before: State): ChangeSet {
    const { doc } = this.#view.state;
    // An edit's patches apply to the world's text, so they do not fit a view that shows a draft.
    const fitsView = edit && !draft && !before.draft;
    const patches = fitsView ? edit.patches : this.#syncedLines.patchesTo(this.#editor.doc.editableText);
    const canPatch = !this.#hasCarriageReturns && patches.length <= MAX_PATCHES;
    const hasCarriageReturn = ({ lines }: LinePatch): boolean => lines.some((line) => line.includes('\r'));
    if (canPatch && !patches.some(hasCarriageReturn)) return changesOfPatches(doc, patches);
    const text = draft?.lines.toString() ?? this.#editor.doc.text.whole();
    this.#hasCarriageReturns = text.includes('\r');
    return changesToText(doc, text);
  }

  /** Takes `changes` too, because each separate dispatch makes the browser lay out the page. */
  #moveCursor(move: CursorMove | undefined, changes?: ChangeSet): void {
    if (move) this.#shouldSelectAtCursor = false;
    if (move || changes) this.#dispatch({ ...move, changes });
  }

  #dispatch(spec: TransactionSpec): void {
    this.#view.dispatch({ ...spec, annotations: fromEditor.of(true) });
  }

  #scheduleDiagnostics(): void {
    clearTimeout(this.#diagnosticsTimer);
    this.#diagnosticsTimer = window.setTimeout(() => this.#updateDiagnostics(), DIAGNOSTICS_DELAY_MS);
  }

  #updateDiagnostics(): void {
    const view = this.#view;
    const { draft, hasPendingEdit } = this.#editor.state;
    if (hasPendingEdit || view.composing) return this.#scheduleDiagnostics();
    const diagnostics = draft
      ? [errorDiagnostic(view.state.doc, draft.problem, () => this.applyQuickFix())]
      : warningDiagnostics(view, this.#editor, this.#warnings);
    if (diagnostics.length + diagnosticCount(view.state) > 0)
      this.#dispatch(setDiagnostics(view.state, diagnostics));
  }
}

/** CodeMirror's indent unit must repeat one character, whereas a document's may mix tabs and spaces. */
function indentUnitOf({ world }: Editor): string {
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
