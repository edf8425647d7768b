import { expect, it } from 'vitest';
import { FORMATS } from './format-table.ts';
import { CODECS } from './registry.ts';

it.each(FORMATS)('$name has one codec, which reads and writes as the table says', (format) => {
  const codecs = CODECS.filter(({ name }) => name === format.name);
  expect(codecs.map(({ read, write }) => [!read, !write])).toEqual([
    [!!format.isWriteOnly, !!format.isReadOnly],
  ]);
});

it('gives each extension to one format', () => {
  const extensions = FORMATS.flatMap((format) => format.extensions);
  expect(extensions).toEqual([...new Set(extensions)]);
});
