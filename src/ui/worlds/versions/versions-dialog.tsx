import { Bookmark } from 'lucide-react';
import { useCallback, useState, type ReactNode, type SubmitEvent } from 'react';
import type { Saver } from '../../../storage/saver.ts';
import { deleteVersion, listVersions, readVersion, type WorldVersion } from '../../../storage/versions.ts';
import { useApp, useAppState } from '../../app/context.ts';
import { closeDialog } from '../../app/panels.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { ConfirmDeletion } from '../confirm-deletion.tsx';
import { downloadQtd } from '../downloads.ts';
import { useActing } from '../async-hooks.tsx';
import { useAnswer } from '../use-answer.ts';
import { formatDateTime } from '../display-text.ts';
import { restoreText } from './restoring.ts';
import { VersionPreview } from './version-preview.tsx';

const NONE_YET =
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
  const { act, round, outcomeLine } = useActing();
  const [name, setName] = useState('');
  const [chosenId, setChosenId] = useState<string>();
  const [isDeleting, setDeleting] = useState(false);
  const ask = useCallback(() => {
    app.editor?.doc.flush();
    return listVersions(app.repository, saver.id);
  }, [app, saver]);
  const { value: versions, error } = useAnswer(ask, round);
  const chosen = versions?.find(({ id }) => id === chosenId) ?? versions?.[0];

  const keep = (event: SubmitEvent): void => {
    event.preventDefault();
    act(async () => {
      await saver.addNamedVersion(name.trim() || 'Unnamed');
      setName('');
      setChosenId(undefined);
    });
  };
  const withText = (version: WorldVersion, use: (text: string) => void): void =>
    act(async () => use(await readVersion(app.repository, saver.id, version.id)));
  const restore = (text: string): void => {
    if (app.saver === saver) restoreText(app, text);
    closeDialog(app);
  };
  const isReadable = chosen?.kind !== 'unreadable';
  const actions = chosen && (
    <>
      <Button label="Delete…" className="at-start" onClick={() => setDeleting(true)} />
      <Button
        label="Download"
        look="outlined"
        disabled={!isReadable}
        onClick={() => withText(chosen, (text) => downloadQtd(text, `${chosen.title} (${nameOf(chosen)})`))}
      />
      <Button
        label="Restore this version"
        look="primary"
        disabled={!isReadable}
        onClick={() => withText(chosen, restore)}
      />
    </>
  );

  return (
    <Dialog title="Versions" className="versions" onClose={() => closeDialog(app)} actions={actions}>
      <form className="dialog-tools" onSubmit={keep}>
        <input
          className="field"
          aria-label="Name of the version"
          placeholder="Name the world as it is now"
          dir="auto"
          data-autofocus={matchMedia('(pointer: coarse)').matches ? undefined : ''}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <Button label="Keep version" type="submit" look="outlined" />
      </form>
      {chosen ? (
        <div className="versions-main">
          <div className="rows" role="radiogroup" aria-label="Versions">
            {versions?.map((version) => (
              <label key={version.id} className="row row-main">
                <input
                  type="radio"
                  name="version"
                  checked={version === chosen}
                  onChange={() => setChosenId(version.id)}
                />
                <span className="row-title">
                  <bdi>{nameOf(version)}</bdi>
                  {version.kind === 'named' && <Bookmark size={13} aria-hidden />}
                </span>
                <span className="row-detail">{version.time > 0 && formatDateTime(version.time)}</span>
              </label>
            ))}
          </div>
          <VersionPreview key={chosen.id} saver={saver} id={chosen.id} />
        </div>
      ) : (
        <p className="emptiness">{error ?? (versions && NONE_YET)}</p>
      )}
      {outcomeLine}
      {isDeleting && chosen && (
        <ConfirmDeletion
          title="Delete this version for good?"
          text={`${nameOf(chosen)}, of ${formatDateTime(chosen.time)}. The world itself stays as it is.`}
          onDelete={() => act(() => deleteVersion(app.repository, saver.id, chosen.id))}
          onClose={() => setDeleting(false)}
        />
      )}
    </Dialog>
  );
}
