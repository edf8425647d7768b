import { FolderOpen } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import { useApp } from '../app/context.ts';
import { Button } from '../kit/button.tsx';
import { importFiles } from './commands.ts';
import { FileInput } from './file-input.tsx';

/** The input accepts any file, since formats are detected by content, and phones grey out unknown extensions. */
export function ImportButton(): ReactNode {
  const app = useApp();
  const input = useRef<HTMLInputElement>(null);
  const openPicker = (): void => input.current?.click();
  const pick = (files: File[]): void => importFiles(app, files);
  return (
    <>
      <Button label="Import" icon={FolderOpen} iconOnly="when narrow" keepsFocus onClick={openPicker} />
      <FileInput ref={input} multiple aria-label="Import file" className="import-input" onPick={pick} />
    </>
  );
}
