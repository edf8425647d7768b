import { expect, test } from 'vitest';
import { parse, write } from '../../library/library.ts';

function svgOf(markup: string): string {
  const world = parse(`T\n > ${markup}\n  markup: markdown\n`);
  return new TextDecoder().decode(write(world, 'svg').bytes);
}

test('the library draws a formula as a path, without having to wait', () => {
  const svg = svgOf('**a** $\\frac{1}{2}$');
  expect(svg).toMatch(/<defs><path id="d0" d="M[^"]{200,}"/);
  expect(svg).toMatch(/font-weight="900"[^>]*>a</);
  expect(svg).not.toMatch(/frac|style=/);
});

test('only safe links can be clicked, and HTML stays text', () => {
  const svg = svgOf('[a](https://a.example/?b&c) [b](javascript:void) <script>');
  expect(svg.match(/<a [^ ]*/g)).toEqual(['<a xlink:href="https://a.example/?b&amp;c"']);
  expect(svg).toContain('&lt;script&gt;');
});
