import type { Codec } from './codec.ts';

/** The codec of every format, collected by Vite at build time. A test checks them against the format table. */
export const CODECS = Object.values(
  import.meta.glob<Codec>('./*/codec.ts', { eager: true, import: 'codec' }),
);
