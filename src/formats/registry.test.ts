import { expect, it } from 'vitest';
import { FORMATS } from './format-table.ts';
import { CODECS } from './registry.ts';

it.each(FORMATS)('$name has one codec, which reads unless the format is write-only', (format) => {
  const codecs = CODECS.filter(({ name }) => name === format.name);
  expect(codecs.map(({ read }) => read !== undefined)).toEqual([!format.isWriteOnly]);
});

it('gives each extension to one format', () => {
  const extensions = FORMATS.flatMap((format) => format.extensions);
  expect(extensions).toEqual([...new Set(extensions)]);
});
