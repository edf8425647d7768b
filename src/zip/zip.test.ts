import { strFromU8, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { isZip } from './signature.ts';
import { listZip } from './zip.ts';

/** Two small files, zipped with `zip -fz`, which forces the Zip64 records. */
const ZIP64 =
  'UEsDBC0AAAAAAHQplF2CidH3//////////8FABQAYS50eHQBABAABQAAAAAAAAAFAAAAAAAAAEhlbGxvUEsDBC0AAAAIAHQplF1i' +
  'P3Ux//////////8FABQAYi50eHQBABAAFAAAAAAAAAAIAAAAAAAAAAvPL8pJQQMAUEsBAh4DLQAAAAAAdCmUXYKJ0fcFAAAA////' +
  '/wUADAAAAAAAAQAAAKSBAAAAAGEudHh0AQAIAAUAAAAAAAAAUEsBAh4DLQAAAAgAdCmUXWI/dTEIAAAA/////wUADAAAAAAAAQAA' +
  'AKSBPAAAAGIudHh0AQAIABQAAAAAAAAAUEsGBiwAAAAAAAAAHgMtAAAAAAAAAAAAAgAAAAAAAAACAAAAAAAAAH4AAAAAAAAAewAA' +
  'AAAAAABQSwYHAAAAAPkAAAAAAAAAAQAAAFBLBQYAAAAAAgACAH4AAAD/////AAA=';

test('a Zip64 archive is read', () => {
  const files = listZip(Buffer.from(ZIP64, 'base64')).map((entry) => [
    entry.name,
    strFromU8(entry.unpackSync()),
  ]);
  expect(files).toEqual([
    ['a.txt', 'Hello'],
    ['b.txt', 'Worldddddddddddddddd'],
  ]);
});

test('an altered file fails alone, whichever way it is unpacked', async () => {
  const zip = Buffer.from(zipSync({ a: strToU8('first'), b: strToU8('second') }, { level: 0 }));
  zip.write('F', zip.indexOf('first'));
  const [altered, intact] = listZip(zip);
  expect(() => altered.unpackSync()).toThrow('It is damaged.');
  await expect(altered.unpack()).rejects.toMatchObject({ kind: 'bad checksum' });
  expect(strFromU8(await intact.unpack())).toBe('second');
});

test('an empty archive is a zip, and text that starts with PK is not', () => {
  expect(isZip(zipSync({}))).toBe(true);
  expect(listZip(zipSync({}))).toEqual([]);
  expect(isZip(strToU8('PKI notes'))).toBe(false);
});
