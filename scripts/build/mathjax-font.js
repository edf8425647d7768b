/** An alias that keeps MathJax's default font, which is large and never used, out of a bundle. */
export const MATHJAX_FONT_ALIAS = {
  '#default-font/svg/default.js': '@mathjax/mathjax-tex-font/js/svg/default.js',
};
