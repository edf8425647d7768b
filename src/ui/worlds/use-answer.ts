import { useEffect, useState } from 'react';
import { messageOf } from '../app/app.ts';

interface Answer<Value> {
  readonly value?: Value;
  readonly error?: string;
}

type Ask<Value> = (signal: AbortSignal) => Promise<Value>;

/**
 * What an asynchronous question gave. It is asked again when `ask` or `round` changes, and the last answer stands
 * until the next has come.
 */
export function useAnswer<Value>(ask: Ask<Value>, round = 0): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  useEffect(() => {
    const asking = new AbortController();
    const { signal } = asking;
    ask(signal).then(
      (value) => signal.aborted || setAnswer({ value }),
      (error: unknown) => signal.aborted || setAnswer({ error: messageOf(error) }),
    );
    return () => asking.abort();
  }, [ask, round]);
  return answer;
}
