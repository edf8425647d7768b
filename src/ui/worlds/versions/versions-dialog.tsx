import '../dialogs.css';
import { Bookmark } from 'lucide-react';
import { useCallback, useId, useState, type ReactNode, type SubmitEvent } from 'react';
import type { Saver } from '../../../storage/saver.ts';
import { deleteVersion, listVersions, readVersion, type WorldVersion } from '../../../storage/versions.ts';
import { useApp, useAppState } from '../../app/context.ts';
import { closeDialog } from '../../app/panels.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { useAsyncValue, useDialogTasks } from '../async-hooks.tsx';
import { autofocusUnlessTouch } from '../autofocus.ts';
import { ConfirmDeletion } from '../confirm-deletion.tsx';
import { formatDateTime } from '../display-text.ts';
import { downloadQtd } from '../downloads.ts';
import { restoreVersion } from './restore-version.ts';
import { VersionPreview } from './version-preview.tsx';

const NO_VERSIONS =
  'No versions yet. Thinker keeps one as you edit and before each large change, and you can name your own.';

function nameOf({ kind, label }: WorldVersion): string {
  return { named: label, bulk: `Before “${label}”`, automatic: 'Automatic', unreadable: 'Unreadable' }[kind];
}

export default function VersionsDialog(): ReactNode {
  const saver = useAppState((state) => state.session?.saver);
  return saver && <Versions key={saver.id} saver={saver} />;
}

function Versions({ saver }: { readonly saver: Saver }): ReactNode {
  const app = useApp();
  const { run, finishedCount, resultMessage } = useDialogTasks();
  const radioGroup = useId();
  const [name, setName] = useState('');
  const [selectedId, setSelectedId] = useState<string>();
  const [isDeleting, setDeleting] = useState(false);
  const loadVersions = useCallback(() => {
    app.editor?.doc.applyPendingEdit();
    return listVersions(app.repository, saver.id);
  }, [app, saver]);
  const { value: versions, error } = useAsyncValue(loadVersions, finishedCount);
  const selected = versions?.find(({ id }) => id === selectedId) ?? versions?.[0];

  const addVersion = (event: SubmitEvent): void => {
    event.preventDefault();
    run(async () => {
      await saver.addNamedVersion(name.trim() || 'Unnamed');
      setName('');
      setSelectedId(undefined);
    });
  };
  const withText = (version: WorldVersion, use: (text: string) => void): void =>
    run(async () => use(await readVersion(app.repository, saver.id, version.id)));
  const restore = (text: string): void => {
    if (app.saver === saver) restoreVersion(app, text);
    closeDialog(app);
  };
  const download = (version: WorldVersion): void =>
    withText(version, (text) => downloadQtd(text, `${version.title} (${nameOf(version)})`));
  const isReadable = selected?.kind !== 'unreadable';
  const actions = selected && (
    <>
      <Button label="Delete…" className="at-start" onClick={() => setDeleting(true)} />
      <Button label="Download" variant="outlined" disabled={!isReadable} onClick={() => download(selected)} />
      <Button
        label="Restore this version"
        variant="primary"
        disabled={!isReadable}
        onClick={() => withText(selected, restore)}
      />
    </>
  );

  return (
    <Dialog title="Versions" className="versions" onClose={() => closeDialog(app)} actions={actions}>
      <form className="dialog-tools" onSubmit={addVersion}>
        <input
          className="field"
          aria-label="Name of the version"
          placeholder="Name the world as it is now"
          dir="auto"
          data-autofocus={autofocusUnlessTouch()}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button label="Keep version" type="submit" variant="outlined" />
      </form>
      {selected ? (
        <div className="versions-main">
          <div className="rows" role="radiogroup" aria-label="Versions">
            {versions?.map((version) => (
              <label key={version.id} className="row row-main">
                <input
                  type="radio"
                  name={radioGroup}
                  checked={version === selected}
                  onChange={() => setSelectedId(version.id)}
                />
                <span className="row-title">
                  <bdi>{nameOf(version)}</bdi>
                  {version.kind === 'named' && <Bookmark size={13} aria-hidden />}
                </span>
                <span className="row-detail">{version.time > 0 && formatDateTime(version.time)}</span>
              </label>
            ))}
          </div>
          <VersionPreview key={selected.id} saver={saver} id={selected.id} />
        </div>
      ) : (
        <p className="empty-message">{error ?? (versions && NO_VERSIONS)}</p>
      )}
      {resultMessage}
      {isDeleting && selected && (
        <ConfirmDeletion
          title="Delete this version for good?"
          text={`${nameOf(selected)}, of ${formatDateTime(selected.time)}. The world itself stays as it is.`}
          onDelete={() => run(() => deleteVersion(app.repository, saver.id, selected.id))}
          onClose={() => setDeleting(false)}
        />
      )}
    </Dialog>
  );
}
