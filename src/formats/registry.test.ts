import { expect, it } from 'vitest';
import { FORMAT_INFOS } from './names.ts';
import { CODECS } from './registry.ts';

it.each(FORMAT_INFOS)('$name has one codec, which reads unless the format is write-only', (format) => {
  const codecs = CODECS.filter(({ name }) => name === format.name);
  expect(codecs.map(({ read }) => read !== undefined)).toEqual([!format.isWriteOnly]);
});

it('gives each extension to one format', () => {
  const extensions = FORMAT_INFOS.flatMap((format) => format.extensions);
  expect(extensions).toEqual([...new Set(extensions)]);
});
