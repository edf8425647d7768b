import type { ColorScheme } from '../../theme/themes.ts';

export interface PictureOptions {
  readonly format: 'png' | 'svg';
  /** `selection` is the selected nodes with their branches, and `view` what is on the screen. */
  readonly area: 'world' | 'selection' | 'view';
  readonly colorScheme: ColorScheme;
  readonly isTransparent: boolean;
}
