import './dialogs.css';
import { useState, type ReactNode } from 'react';
import { messageOf } from '../app/app.ts';

interface Outcome {
  readonly text: string;
  readonly isError?: boolean;
}

/** Runs what the user asked for in a dialog, and shows what it returns or why it failed. */
export type Act = (work: () => Promise<Outcome | string | void>) => void;

interface Acting {
  readonly act: Act;
  /** Rises as each piece of work ends, when what the dialog shows may be out of date. */
  readonly round: number;
  readonly outcomeLine: ReactNode;
}

export function useActing(): Acting {
  const [outcome, setOutcome] = useState<Outcome>();
  const [round, setRound] = useState(0);
  const act: Act = (work) => {
    setOutcome(undefined);
    void work()
      .catch((error: unknown) => ({ text: messageOf(error), isError: true }))
      .then((result) => {
        setOutcome(typeof result === 'string' ? { text: result } : (result ?? undefined));
        setRound((last) => last + 1);
      });
  };
  const outcomeLine = (
    <div aria-live="polite">
      {outcome && <p className={`outcome ${outcome.isError ? 'trouble' : ''}`}>{outcome.text}</p>}
    </div>
  );
  return { act, round, outcomeLine };
}
