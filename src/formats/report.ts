/** How the message of each kind of counted warning starts. */
export const COUNT_LABELS = { skipped: 'Not carried over', changed: 'Changed', repaired: 'Mended' };
export type CountKind = keyof typeof COUNT_LABELS;

export interface Warning {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  /** For a warning that counts things: the parts of its message, by which the page groups warnings. */
  readonly counted?: { readonly kind: CountKind; readonly things: string; readonly count: number };
}

/** Collects the warnings of one read or write. What is skipped, changed or repaired is counted, not listed. */
export class Report {
  readonly #uncounted: Warning[] = [];
  readonly #countsByMessage = new Map<string, { kind: CountKind; things: string; count: number }>();

  warn(warning: Warning): void {
    this.#uncounted.push(warning);
  }

  /** `things` is a plural for the user, such as "fonts", here and below. A count of zero adds no warning. */
  skipped(things: string, count = 1): void {
    this.#add('skipped', things, count);
  }

  changed(things: string, count = 1): void {
    this.#add('changed', things, count);
  }

  repaired(things: string, count = 1): void {
    this.#add('repaired', things, count);
  }

  get warnings(): Warning[] {
    return this.#uncounted.concat(
      Array.from(this.#countsByMessage, ([text, counted]) => ({
        message: `${text} (${counted.count})`,
        counted,
      })),
    );
  }

  #add(kind: CountKind, things: string, count: number): void {
    if (count <= 0) return;
    const message = `${COUNT_LABELS[kind]}: ${things}`;
    const earlier = this.#countsByMessage.get(message)?.count ?? 0;
    this.#countsByMessage.set(message, { kind, things, count: earlier + count });
  }
}
