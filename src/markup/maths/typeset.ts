/** Typesets TeX with MathJax, which is large: the page reaches this file through libraries.ts. */
import { MathJaxTexFont } from '@mathjax/mathjax-tex-font/js/svg.js';
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import { liteAdaptor } from '@mathjax/src/js/adaptors/liteAdaptor.js';
import { HTMLDocument } from '@mathjax/src/js/handlers/html/HTMLDocument.js';
import { TeX } from '@mathjax/src/js/input/tex.js';
import '@mathjax/src/js/input/tex/ams/AmsConfiguration.js';
import '@mathjax/src/js/input/tex/base/BaseConfiguration.js';
import '@mathjax/src/js/input/tex/boldsymbol/BoldsymbolConfiguration.js';
import '@mathjax/src/js/input/tex/cancel/CancelConfiguration.js';
import { SVG } from '@mathjax/src/js/output/svg.js';
import { flattenSvg } from './flatten.ts';
import type { Formula, TexError } from './formula.ts';

const MAX_LENGTH = 4000;
/** In ems. */
const MAX_SIDE = 300;

const adaptor = liteAdaptor();

type Convert = (tex: string, isDisplay: boolean) => LiteElement;
let convert: Convert | undefined;

function startMathJax(): Convert {
  const input = new TeX({
    packages: ['base', 'ams', 'boldsymbol', 'cancel'],
    formatError(_: unknown, error: unknown): never {
      throw error;
    },
  });
  const output = new SVG({ fontData: MathJaxTexFont, fontCache: 'none', linebreaks: { inline: false } });
  const page = new HTMLDocument(adaptor.parse(''), adaptor, { InputJax: input, OutputJax: output });
  return (tex, display) => {
    // Forgets the labels of earlier formulas.
    input.reset();
    return adaptor.tags(page.convert(tex, { display }) as LiteElement, 'svg')[0];
  };
}

/** Rewrites what MathJax would spread over the width of a page, since there is none. */
function withoutPageWidth(tex: string): string {
  return tex
    .replace(/\\tag(\*?)\s*\{([^{}]*)\}/g, (_, star, tag) => `\\qquad\\text{${star ? tag : `(${tag})`}}`)
    .replace(/\\(begin|end)\{multline\*?\}/g, '\\$1{gathered}')
    .replace(/\\(begin|end)\{flalign\*?\}/g, '\\$1{aligned}');
}

/** A formula is one path, in the colour of its text. */
function withoutColors(tex: string): string {
  return tex.replace(/\\(?:text|fg)?color\s*(?:\[\w+\])?\{[^{}]*\}/g, '');
}

export function typeset(tex: string, isDisplay: boolean): Formula | TexError {
  if (tex.length > MAX_LENGTH) return { cause: `A formula has at most ${MAX_LENGTH} characters` };
  convert ??= startMathJax();
  try {
    const svg = convert(withoutPageWidth(withoutColors(tex)), isDisplay);
    if (!svg.attributes.viewBox) return { cause: 'This formula needs the width of a page' };
    const formula = flattenSvg(svg, (text) => adaptor.nodeSize(text)[0]);
    return Math.max(formula.width, formula.height) <= MAX_SIDE
      ? formula
      : { cause: 'This formula is too large' };
  } catch (error) {
    // MathJax's errors have a message, but are not instances of Error.
    return { cause: String((error as Partial<Error>).message) };
  }
}
