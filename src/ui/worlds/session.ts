import { create } from 'zustand';
import type { Editor } from '../../editor/editor.ts';
import { createBulkChangeDetector } from '../../storage/bulk-changes.ts';
import type { OpenedWorld } from '../../storage/repository.ts';
import { Saver, type SaverHost } from '../../storage/saver.ts';
import type { TiedFile } from '../../storage/tied-file.ts';
import { watchPage } from '../../storage/watch-page.ts';
import { parseDocument } from '../../syntax/parse.ts';
import { captionOf } from '../../world/records.ts';
import { showPanel } from '../app/panels.ts';
import { repository } from './library.ts';
import { announce, withdrawNews } from './news.ts';
import type { TextSession } from './safe-mode/text-session.ts';
import { hearSaver } from './saver-news.ts';
import { watchView } from './view-memory.ts';

/** An editor and what keeps it saved. */
export interface Session {
  readonly editor: Editor;
  readonly saver: Saver;
  /** Whether it holds nothing but the file, link or example that it was just made of. */
  isUntouched(): boolean;
  stop(): void;
}

interface SessionState {
  readonly session: Session | undefined;
  /** In safe mode, this stands in for `session`. */
  readonly textSession: TextSession | undefined;
  readonly tiedFile: TiedFile | undefined;
  /** Whether the page is still finding its first world. */
  readonly isStarting: boolean;
}

export const useSession = create<SessionState>(() => ({
  session: undefined,
  textSession: undefined,
  tiedFile: undefined,
  isStarting: true,
}));

/** The open world's, in safe mode too. */
export function saverOf({ session, textSession }: SessionState = useSession.getState()): Saver | undefined {
  return (session ?? textSession)?.saver;
}

const OTHER_TAB = 'Changes from another tab';

/** `source` is the stored world that the editor was made of, or the text of a new one. */
export function startSession(editor: Editor, source: OpenedWorld | string): Session {
  const { world, store } = editor;
  const isBulkChange = createBulkChangeDetector(world);
  let isUntouched = typeof source === 'string';
  /** Whether the world has changes that the draft lacks, and that mending the draft would replace. */
  let isDraftBehind = false;

  const noteDraftBehind = (): void => {
    isDraftBehind = true;
    announce({
      topic: 'draft',
      isAboutOpenWorld: true,
      title: 'This world has changed since your draft',
      text: 'Mending the draft replaces those changes, which are then kept under Versions. Discarding it keeps them.',
    });
  };
  const host: SaverHost = {
    text: () => editor.doc.text.whole(),
    settle: () => editor.doc.flush(),
    accepts: (text) => Boolean(parseDocument(text)),
    replaceText(text, title) {
      takeFromOtherTab(editor, text, title);
      if (editor.state.draft) noteDraftBehind();
    },
    notify(notice) {
      if (notice.kind === 'copied') useSession.setState({ tiedFile: undefined });
      hearSaver(notice);
    },
  };
  const saver =
    typeof source === 'string'
      ? Saver.forNewWorld(repository, source, captionOf(world.title), host)
      : Saver.forOpenedWorld(repository, source, host);
  // An edit in safe mode may have changed the title.
  saver.record([], captionOf(world.title));

  const stops = [
    editor.doc.onChange((edit) => {
      const replacesChanges = isDraftBehind && edit.origin === 'text' && edit.patches.length > 0;
      isUntouched = false;
      if (isBulkChange(edit) || replacesChanges) void saver.markVersion(edit.label);
      saver.record(edit.patches, captionOf(world.title));
    }),
    store.subscribe(({ draft }, before) => {
      if (draft === before.draft) return;
      saver.recordDraft(draft?.lines.toString());
      if (!draft && isDraftBehind) withdrawNews(({ topic }) => topic === 'draft');
      isDraftBehind &&= draft !== undefined;
    }),
    watchPage(saver, () => editor.doc.flush()),
    watchView(editor, (view) => void repository.rememberView(saver.id, view)),
  ];

  if (typeof source !== 'string' && source.draft && !editor.doc.readOnlyReason) {
    if (source.draft.revision < source.revision) noteDraftBehind();
    editor.editText(source.draft.text);
    saver.recordDraft(editor.state.draft?.lines.toString());
    showPanel('text');
  }
  return { editor, saver, isUntouched: () => isUntouched, stop: () => stops.forEach((stop) => stop()) };
}

/** Throws if the editor is left as it was, and only then: the saver has to know which text the next edit builds on. */
function takeFromOtherTab(editor: Editor, text: string, title: string): void {
  let isTaken = false;
  const stop = editor.doc.onChange(() => (isTaken = true));
  try {
    editor.doc.replaceText(OTHER_TAB, text);
    // Plain data has its name beside its text, not in it.
    if (editor.world.top.form !== 'world') {
      editor.doc.renamePlainData(OTHER_TAB, title);
    }
  } catch (error) {
    if (!isTaken) throw error;
    console.error(error);
  } finally {
    stop();
  }
}
