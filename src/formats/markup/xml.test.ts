import { expect, it } from 'vitest';
import { Report } from '../report.ts';
import { parseXml } from './xml.ts';

it.each([
  ['<a t="R&D &amp; more" u="1"/>', 'R&D & more', 'bare & signs (1)'],
  ['<a t="&eacute;&nbsp;" u="1"/>', 'é\u00a0', 'HTML entities in XML (2)'],
  ['<a t="The "Daily" "News"" u="1"/>', 'The "Daily" "News"', 'raw quotes (1)'],
  ['<a u="1" t="say "1" > 0"/>', 'say "1" > 0', 'raw quotes (1)'],
  ["<a t='it's' u='1'/>", "it's", 'raw quotes (1)'],
  ['<a t="<img src="x" alt="y"> 1 < 2" u="1"/>', '<img src="x" alt="y"> 1 < 2', ''],
  ['<a t="x&#x0;&#55357;&#56898;&#xd800;" u="1"/>', 'x🙂', 'XML forbids (2)'],
  [
    '<!DOCTYPE a [<!ENTITY big "lol"> <!ENTITY out SYSTEM "other.txt">]><a t="&big;&out;" u="1"/>',
    '&big;&out;',
    'kept as typed (2)',
  ],
])('repairs %s', (xml, value, warning) => {
  const report = new Report();
  expect(Object.fromEntries(parseXml(xml, report).attributes)).toEqual({ t: value, u: '1' });
  expect(report.warnings.map(({ message }) => message).join()).toContain(warning);
});

it('reads text around comments and CDATA', () => {
  expect(parseXml('<a>1<!-- <b> --> &lt; <![CDATA[<&amp;>]]></a>', new Report()).text).toBe('1 < <&amp;>');
});

it.each([
  ['', 'There is no XML element'],
  ['<a>\n<b>', 'Line 2, column 4: The file ends inside the <b> of line 2'],
  ['<a>\n<b t="x', 'Line 2, column 7: The file ends inside the value of t'],
  ['<a>\n<b>\n</a>', 'Line 3, column 1: This end tag does not close the <b> of line 2'],
  ['<a>\n<b t="x/>\n<b t="y"/></a>', 'Line 2, column 7: The value of t has no clear end'],
  ['<a t=1></a>', 'Line 1, column 3'],
  ['<a><!-- </a>', 'has no -->'],
  ['<a>'.repeat(7000), '2,000 nodes deep'],
])('refuses broken XML, case %#', (xml, cause) => {
  expect(() => parseXml(xml, new Report())).toThrow(cause);
});
