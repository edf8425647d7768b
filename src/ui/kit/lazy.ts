import { createElement, useEffect, useState, type ComponentType, type ReactNode } from 'react';

interface OnDemand<Props> {
  (props: Props): ReactNode;
  /** A failure is told of when the component is wanted. */
  preload(): void;
}

/** A component whose code comes on first use. React's `lazy` would hold it back for 300 ms after that has come. */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): OnDemand<Props> {
  let loaded: ComponentType<Props> | undefined;
  const loading = async (): Promise<void> => {
    loaded = (await load()).default;
  };
  function Loader(props: Props): ReactNode {
    const [outcome, setOutcome] = useState<{ readonly error?: unknown }>();
    const isMissing = loaded === undefined;
    useEffect(() => {
      if (isMissing)
        loading().then(
          () => setOutcome({}),
          (error: unknown) => setOutcome({ error }),
        );
    }, [isMissing]);
    if (outcome && 'error' in outcome) throw outcome.error;
    return loaded && createElement(loaded, props);
  }
  return Object.assign(Loader, { preload: () => void loading().catch(() => undefined) });
}
