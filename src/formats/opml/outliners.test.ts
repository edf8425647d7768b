import { expect, it } from 'vitest';
import { imported, lines } from '../testing/files.ts';

it('reads Dynalist’s Markdown, dates and tick boxes', () => {
  const body =
    '<outline text="**a** __b__ $$x_1$$ !(2026-01-02) #t" checkbox="true" colorLabel="2"><outline text=""/></outline>';
  expect(
    imported(`<opml><head><flavor>dynalist</flavor></head><body>${body}</body></opml>`, 'a.opml').qtd,
  ).toBe(
    lines(
      '**a** *b* $x_1$ 2026-01-02 #t',
      ' markup: markdown',
      ' color: #f07f13',
      ' done: false',
      ' date: 2026-01-02',
    ),
  );
});

it('reads Workflowy’s unpaired tags, colours and dates', () => {
  const time = `&lt;time startYear='2026' startMonth='5' startDay='4'>May 4&lt;/time>`.replaceAll(
    "'",
    '&quot;',
  );
  const body = `<outline text="&lt;b>a"><outline text=""/><outline text="&lt;span class=&quot;colored c-red&quot;>b&lt;/span> ${time} @sam"/></outline>`;
  expect(
    imported(`<opml><head><ownerEmail>a@example.org</ownerEmail></head><body>${body}</body></opml>`, 'a.opml')
      .qtd,
  ).toBe(
    lines(
      '**a**',
      ' markup: markdown',
      ' > ==b== May 4 @sam',
      '  markup: markdown',

      '  date: 2026-05-04',
    ),
  );
});
