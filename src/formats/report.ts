/** How the message of each kind of counted warning starts. */
export const COUNT_LABELS = { skipped: 'Not carried over', changed: 'Changed', repaired: 'Mended' };
export type CountKind = keyof typeof COUNT_LABELS;
type Count = { readonly kind: CountKind; readonly things: string; readonly count: number };

/** Something that was left out, changed or repaired. Lines and columns count from one. */
export interface Warning {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  /** For a warning that counts things: the parts of its message, by which the page groups warnings. @internal */
  readonly counted?: Count;
}

/** Collects the warnings of one read or write. What is skipped, changed or repaired is counted, not listed. */
export class Report {
  readonly #uncounted: Warning[] = [];
  /** By the start of the message. */
  readonly #counts = new Map<string, Count>();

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
    const warnings = [...this.#uncounted];
    for (const [text, counted] of this.#counts)
      warnings.push({ message: `${text} (${counted.count})`, counted });
    return warnings;
  }

  #add(kind: CountKind, things: string, count: number): void {
    if (count <= 0) return;
    const text = `${COUNT_LABELS[kind]}: ${things}`;
    this.#counts.set(text, { kind, things, count: count + (this.#counts.get(text)?.count ?? 0) });
  }
}
