import { PARSER } from '../markup/libraries.ts';
import * as parser from '../markup/parse.ts';
import type { Codec } from './codec.ts';

// Codecs cannot wait, and some of the code that they share with the page reaches the parser this way.
PARSER.provide(parser);

/** The codec of every format, collected by Vite at build time. A test checks them against the format table. */
export const CODECS = Object.values(
  import.meta.glob<Codec>('./*/codec.ts', { eager: true, import: 'codec' }),
);
