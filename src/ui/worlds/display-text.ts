import { DAY, HOUR, MINUTE } from '../../storage/clock.ts';

/** Returns, for example, “1 world” or “1,200 worlds”. */
export function pluralize(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Returns words that follow a verb: “5 minutes ago”, “on 3 May 2026”. */
export function formatTimeAgo(time: number): string {
  const age = Date.now() - time;
  if (age < MINUTE) return 'just now';
  if (age < HOUR) return `${pluralize(Math.floor(age / MINUTE), 'minute')} ago`;
  if (age < DAY) return `${pluralize(Math.floor(age / HOUR), 'hour')} ago`;
  if (age < 7 * DAY) return `${pluralize(Math.floor(age / DAY), 'day')} ago`;
  return `on ${new Date(time).toLocaleDateString('en-GB', { dateStyle: 'medium' })}`;
}

export function formatDateTime(time: number): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** Counts each character as one byte, which is close enough for a list of worlds. */
export function formatSize(characters: number): string {
  if (characters < 1e6) return `${Math.max(1, Math.round(characters / 1e3))} kB`;
  return `${(characters / 1e6).toFixed(1)} MB`;
}

export function formatTitle(title: string): string {
  return title.trim() || 'Untitled';
}
