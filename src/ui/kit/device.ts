export const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** Whether the screen is as narrow as a phone's. The style sheets use the same width. */
export const isNarrow = (): boolean => matchMedia('(max-width: 720px)').matches;

/** Whether the main pointer is a finger. */
export const hasCoarsePointer = (): boolean => matchMedia('(pointer: coarse)').matches;
