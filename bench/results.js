/** A run's samples, under keys such as `thinker/10000/open`. */
export class Results {
  samples = {};
  /** Why a subject did not finish, under the prefix of its keys, such as `thinker/10000`. */
  failures = {};

  add(key, ...samples) {
    (this.samples[key] ??= []).push(...samples);
  }

  /** Undefined if the key has no samples. */
  median(key) {
    const sorted = this.samples[key]?.toSorted((a, b) => a - b);
    return sorted && (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }

  failure(key) {
    return Object.entries(this.failures).find(([prefix]) => key.startsWith(`${prefix}/`))?.[1];
  }
}
