import { useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { useApp, useEditor, useEditorState } from '../app/context.ts';
import { useAbortableEffect } from '../kit/abort.ts';
import { lazyComponent } from '../kit/lazy.ts';
import type { TypedInput } from './icon-suggestions.tsx';

const IconSuggestions = lazyComponent(() => import('./icon-suggestions.tsx'));

/** Watches the caption that is typed, on the map or in the outline, and loads what handles `:name:` once one may begin. */
export function TypedIcons(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const typing = useEditorState((state) => state.typing);
  const [input, setInput] = useState<TypedInput>();
  useAbortableEffect([app, editor], (signal) => {
    let last: TypedInput | undefined;
    const onInput = (event: Event): void => {
      const { target: field, inputType, data, isComposing } = event as InputEvent;
      const { typing: current } = editor.state;
      if (!current || !(field instanceof HTMLTextAreaElement)) return;
      const earlier = last?.typing === current ? last : undefined;
      if (!earlier && !/(?:^|[^\w:]):/.test(field.value)) return;
      const colons = earlier?.colons ?? [];
      if (inputType === 'insertText' && !isComposing && data?.endsWith(':')) colons.push(field.selectionEnd);
      last = { typing: current, field, colons };
      flushSync(() => setInput(last));
    };
    app.root.addEventListener('input', onInput, { signal });
  });
  return input && input.typing === typing && <IconSuggestions input={input} />;
}
