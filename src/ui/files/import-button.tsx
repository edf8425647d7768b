import { Upload } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { importFiles } from './commands.ts';

/** The input accepts any file, since formats are told by content, and phones grey out extensions that they do not know. */
export function ImportButton(): ReactNode {
  const app = useApp();
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        label="Import"
        icon={Upload}
        iconOnly="when narrow"
        keepsFocus
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        type="file"
        multiple
        aria-label="Import file"
        className="unseen import-input"
        tabIndex={-1}
        onChange={({ target }) => {
          importFiles(app, Array.from(target.files ?? []));
          target.value = '';
        }}
      />
    </>
  );
}
