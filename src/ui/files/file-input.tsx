import type { ComponentProps, ReactNode } from 'react';

type FileInputProps = ComponentProps<'input'> & { readonly onPick: (files: File[]) => void };

/** A hidden file input, for a button to click. It is cleared after each use, so that one file can be picked twice. */
export function FileInput({ onPick, className = '', ...props }: FileInputProps): ReactNode {
  const pick = ({ target }: { target: HTMLInputElement }): void => {
    if (target.files?.length) onPick(Array.from(target.files));
    target.value = '';
  };
  return (
    <input type="file" className={`visually-hidden ${className}`} tabIndex={-1} onChange={pick} {...props} />
  );
}
