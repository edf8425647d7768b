/** What tells of work in danger. The notices are in the first load: they have to work when nothing else does. */
import './banners.css';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.ts';
import { useDialogs } from '../worlds/dialogs.ts';
import { downloadOpenWorld } from '../worlds/downloads.ts';
import { attempt, useNews, withdrawNews, type News } from '../worlds/news.ts';
import { useSaveState } from '../worlds/save-state.ts';
import { saverOf } from '../worlds/session.ts';

const FAILURE_ACTIONS = [
  { label: 'Try again', run: () => saverOf()?.retry() },
  { label: 'Download', run: downloadOpenWorld },
];

export function NewsStack(): ReactNode {
  const news = useNews((state) => state.news);
  return (
    <div className="news-stack" aria-live="polite">
      <SaveFailure />
      {news.map((item) => (
        <NewsCard key={item.topic} news={item} dismiss={() => withdrawNews((other) => other === item)} />
      ))}
    </div>
  );
}

/** It cannot be dismissed, and goes when saving works again. */
function SaveFailure(): ReactNode {
  const state = useSaveState();
  if (state?.status !== 'failed') return null;
  const text = `${state.message} Your work is still in this tab: keep it open, or download the world.`;
  return (
    <NewsCard
      news={{
        topic: 'saving',
        isTrouble: true,
        title: 'This world is not saved',
        text,
        actions: FAILURE_ACTIONS,
      }}
    />
  );
}

function NewsCard({ news, dismiss }: { readonly news: News; readonly dismiss?: () => void }): ReactNode {
  const { isTrouble, title, text, actions = [] } = news;
  return (
    <div
      className={`card news ${isTrouble ? 'trouble' : ''}`}
      role={isTrouble ? 'alert' : 'group'}
      aria-label={title}
    >
      <h2>{title}</h2>
      {dismiss && <Button label="Dismiss" icon={X} iconOnly keepsFocus onClick={dismiss} />}
      <p>{text}</p>
      {actions.length > 0 && (
        <div className="news-actions">
          {actions.map((action) => (
            <Button
              key={action.label}
              label={action.label}
              look="outlined"
              keepsFocus
              onClick={() => {
                if (!action.stays) dismiss?.();
                attempt('That did not work', () => action.run());
              }}
            />
          ))}
        </div>
      )}
    </div>
  );
}

export function LeavingDialog(): ReactNode {
  const answer = useDialogs((state) => state.answerLeaving);
  const state = useSaveState();
  if (!answer) return null;
  const downloadAndLeave = (): void => {
    downloadOpenWorld();
    answer(true);
  };
  const actions = (
    <>
      <Button label="Leave anyway" onClick={() => answer(true)} />
      <Button label="Download and leave" look="outlined" onClick={downloadAndLeave} />
      <Button label="Stay" look="primary" data-autofocus onClick={() => answer(false)} />
    </>
  );
  return (
    <Dialog
      title="Leave a world that is not saved?"
      className="over-dialog"
      onClose={() => answer(false)}
      actions={actions}
    >
      <p>
        {state?.status === 'failed' && state.message} If you leave “{saverOf()?.title}” now, its latest edits
        are lost.
      </p>
    </Dialog>
  );
}
