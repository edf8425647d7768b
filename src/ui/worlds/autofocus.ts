/** Returns a text field's `data-autofocus`. On a touch screen, the keyboard would cover the dialog. */
export function autofocusUnlessTouch(): '' | undefined {
  return matchMedia('(pointer: coarse)').matches ? undefined : '';
}
