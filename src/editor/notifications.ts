import { createStore } from 'zustand/vanilla';
import type { Id } from '../world/records.ts';

export interface NotificationAction {
  readonly label: string;
  /** The notification stays after the action has run. */
  readonly keepsOpen?: boolean;
  /** Must not refer to an editor, or a closed world would stay in memory. */
  run(): unknown;
}

/** A message to the user. */
export interface Notification {
  /**
   * A `toast` is one sentence that disappears by itself. A `banner` is about the safety of the user's work. A `report`
   * lists what happened in an import or export. One toast and one report are shown at a time.
   */
  readonly kind: 'toast' | 'banner' | 'report';
  /** An id for the subject. A banner replaces an earlier one with the same topic. */
  readonly topic?: string;
  readonly isError?: boolean;
  readonly title?: string;
  /** May have several lines. */
  readonly text: string;
  /** The line of a file that an error is in, and its place. */
  readonly excerpt?: { readonly text: string; readonly line: number; readonly column: number };
  /** The node or link of the open world that an error is about. The user is offered to go there. */
  readonly culprit?: Id;
  readonly actions?: readonly NotificationAction[];
  /** A banner with this flag goes when the open world is closed, as every toast and report does. */
  readonly isAboutOpenWorld?: boolean;
}

/** The one channel for messages to the user. An app shares it with each editor that it opens. */
export class Notifications {
  readonly store = createStore<readonly Notification[]>(() => []);

  find(kind: Notification['kind']): Notification | undefined {
    return this.store.getState().find((shown) => shown.kind === kind);
  }

  show(added: Notification): void {
    const kept = this.store
      .getState()
      .filter(({ kind, topic }) => kind !== added.kind || (kind === 'banner' && topic !== added.topic));
    this.store.setState([...kept, added], true);
  }

  toast(text: string): void {
    this.show({ kind: 'toast', text });
  }

  banner(banner: Omit<Notification, 'kind'>): void {
    this.show({ kind: 'banner', ...banner });
  }

  dismiss(matches: (shown: Notification) => boolean): void {
    const all = this.store.getState();
    const kept = all.filter((shown) => !matches(shown));
    if (kept.length < all.length) this.store.setState(kept, true);
  }
}
