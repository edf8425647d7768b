import { DAY, HOUR, MINUTE } from '../../storage/clock.ts';

export function pluralize(number: number, thing: string): string {
  return `${number.toLocaleString('en-GB')} ${thing}${number === 1 ? '' : 's'}`;
}

/** To follow a verb: “edited 5 minutes ago”, “edited on 3 May 2026”. */
export function formatTimeAgo(time: number, now = Date.now()): string {
  const age = now - time;
  if (age < MINUTE) return 'just now';
  if (age < HOUR) return `${pluralize(Math.floor(age / MINUTE), 'minute')} ago`;
  if (age < DAY) return `${pluralize(Math.floor(age / HOUR), 'hour')} ago`;
  if (age < 7 * DAY) return `${pluralize(Math.floor(age / DAY), 'day')} ago`;
  return `on ${new Date(time).toLocaleDateString('en-GB', { dateStyle: 'medium' })}`;
}

export function formatDateTime(time: number): string {
  return new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
}

/** Takes a character for a byte, which is near enough to tell a note from a book. */
export function formatSize(characters: number): string {
  if (characters < 1e6) return `${Math.max(1, Math.round(characters / 1e3))} kB`;
  return `${(characters / 1e6).toFixed(1)} MB`;
}

export function formatTitle(title: string): string {
  return title.trim() || 'Untitled';
}
