import type { OpenedWorld } from '../../../storage/repository.ts';
import { Saver } from '../../../storage/saver.ts';
import { watchPage } from '../../../storage/watch-page.ts';
import { repository } from '../library.ts';
import { hearSaver } from '../saver-news.ts';

/** A world that is open as plain text. Nothing parses it, lays it out or evaluates it. */
export interface TextSession {
  readonly saver: Saver;
  /** Why it is open this way, in a sentence. */
  readonly reason: string;
  /** These hear of another tab's text. */
  readonly followers: Set<(text: string) => void>;
  stop(): void;
}

export function startTextSession(world: OpenedWorld, reason: string): TextSession {
  const followers = new Set<(text: string) => void>();
  const saver: Saver = Saver.forOpenedWorld(repository, world, {
    text: () => saver.text(),
    accepts: () => true,
    replaceText: (text) => followers.forEach((follow) => follow(text)),
    notify: hearSaver,
  });
  return { saver, reason, followers, stop: watchPage(saver, () => undefined) };
}
