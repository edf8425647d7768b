/** Connects a document to a Saver: each edit is stored, and each edit from another tab is applied to the document. */
import type { WorldDocument } from '../document/world-document.ts';
import { storedWords } from '../meta/caption-words.ts';
import { parseSyntaxTree } from '../syntax/parse.ts';
import { createBulkChangeDetector } from './bulk-changes.ts';
import type { OpenedWorld, WorldRepository } from './repository.ts';
import { Saver, type SaverHost, type SaverEvent } from './saver.ts';

export type AutosaveNotice =
  | SaverEvent
  /** The world has changes that the draft lacks, and fixing the draft would replace them. */
  | { readonly kind: 'draft outdated' }
  /** The outdated draft was fixed or discarded. */
  | { readonly kind: 'draft resolved' };

export interface Autosave {
  readonly saver: Saver;
  /** Whether it is a new world that has had no edit. */
  isUntouched(): boolean;
  stop(): void;
}

const OTHER_TAB_LABEL = 'Changes from another tab';

/** `source` is the stored world that the document was opened from, or the text of a new one. A stored draft is restored. */
export function startAutosave(
  doc: WorldDocument,
  repository: WorldRepository,
  source: OpenedWorld | string,
  notify: (notice: AutosaveNotice) => void,
): Autosave {
  const title = (): string => storedWords(doc.world, doc.world.title.value, doc.world.title.props);
  const isBulkChange = createBulkChangeDetector(doc.world);
  let isUntouched = typeof source === 'string';
  let { draft } = doc;
  let isDraftOutdated = false;
  const noteOutdatedDraft = (): void => {
    isDraftOutdated = true;
    notify({ kind: 'draft outdated' });
  };
  const host: SaverHost = {
    getText: () => doc.text.whole(),
    recordTyping: () => doc.applyPendingEdit(),
    canParse: (text) => Boolean(parseSyntaxTree(text)),
    replaceText(text, newTitle) {
      applyOtherTabsText(doc, text, newTitle);
      if (doc.draft) noteOutdatedDraft();
    },
    onEvent: notify,
  };
  const saver =
    typeof source === 'string'
      ? Saver.forNewWorld(repository, source, title(), host)
      : Saver.forOpenedWorld(repository, source, host);
  // Safe mode edits the text without parsing it, so the stored title may be out of date.
  saver.recordEdit([], title());

  const stop = doc.onChange((event) => {
    isUntouched = false;
    const replacesChanges = isDraftOutdated && event.origin === 'text' && event.patches.length > 0;
    if (isBulkChange(event) || replacesChanges) void saver.addBulkVersion(event.label);
    saver.recordEdit(event.patches, title());
    if (draft === doc.draft) return;
    ({ draft } = doc);
    saver.recordDraft(draft?.lines.toString());
    if (!draft && isDraftOutdated) notify({ kind: 'draft resolved' });
    isDraftOutdated &&= draft !== undefined;
  });

  if (typeof source !== 'string' && source.draft && !doc.readOnlyReason) {
    if (source.draft.revision < source.revision) noteOutdatedDraft();
    doc.editText(source.draft.text);
    saver.recordDraft(doc.draft?.lines.toString());
  }
  return { saver, isUntouched: () => isUntouched, stop };
}

/** Throws only if the document is unchanged, because the saver must know which text the next edit builds on. */
function applyOtherTabsText(doc: WorldDocument, text: string, title: string): void {
  let isApplied = false;
  const stop = doc.onChange(() => (isApplied = true));
  try {
    doc.replaceText(OTHER_TAB_LABEL, text);
    if (doc.world.top.form !== 'world') doc.renamePlainData(OTHER_TAB_LABEL, title);
  } catch (error) {
    if (!isApplied) throw error;
    console.error(error);
  } finally {
    stop();
  }
}
