/** Stores image files that are chosen, pasted or dropped, as the `image` of nodes. */
import { setImage } from '../../editor/actions/images.ts';
import { selectedNodes } from '../../editor/actions/selection.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { entityAtPointer } from './entity-at-pointer.ts';

/** In pixels. A node seldom shows more, and the image adds to the size of the world's text. */
const MAX_SIDE = 1280;
/** A file up to this size is stored as it is, whatever its width and height. */
const MAX_UNSCALED_BYTES = 200_000;

function readDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

/** Returns a data URL, of a scaled-down copy if the file is large. Rejects if the file is not a readable image. */
async function encodeImage(file: File): Promise<string> {
  const original = await readDataUrl(file);
  const image = Object.assign(new Image(), { src: original });
  await image.decode();
  if (file.size <= MAX_UNSCALED_BYTES || file.type === 'image/svg+xml') return original;
  const scale = Math.min(1, MAX_SIDE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = new OffscreenCanvas(width, height);
  const options = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' } as const;
  canvas.getContext('2d')?.drawImage(await createImageBitmap(file, options), 0, 0);
  // Any other format may have transparency, which WebP keeps.
  const type = file.type === 'image/jpeg' ? file.type : 'image/webp';
  const smaller = await canvas.convertToBlob({ type, quality: 0.85 });
  return smaller.size < file.size ? readDataUrl(smaller) : original;
}

export async function attachImage(editor: Editor, nodes: readonly Id[], file: File): Promise<void> {
  const url = await encodeImage(file).catch(() => '');
  if (!url.startsWith('data:image/'))
    return void editor.refuse(`“${file.name}” is not an image that this browser can show.`);
  const remaining = nodes.filter((id) => editor.world.get(id));
  if (remaining.length > 0)
    editor.edit('Set image', (world) => setImage(world, remaining, file.name || 'image', url));
}

function isImage({ type }: { readonly type: string }): boolean {
  return type.startsWith('image/');
}

/** Attaches images that are pasted, or dropped on a node or the inspector. Returns a function that stops listening. */
export function listenForImages(app: App, editor: Editor): () => void {
  const listeners = new AbortController();
  const options = { capture: true, signal: listeners.signal };
  const { world, viewport } = editor;
  const attachFrom = (event: Event, nodes: readonly Id[], data: DataTransfer | null): void => {
    const file = [...(data?.files ?? [])].find(isImage);
    if (!file || nodes.length === 0 || world.top.form !== 'world') return;
    event.preventDefault();
    void attachImage(editor, nodes, file);
  };
  const isInside = (event: Event, selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  const dropTargetsOf = (event: DragEvent): readonly Id[] => {
    if (isInside(event, '.inspector')) return selectedNodes(editor);
    const id = entityAtPointer(app, editor, event);
    return id !== undefined && world.entity(id).kind === 'node' ? [id] : [];
  };

  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    const text = data?.getData('text/plain') ?? '';
    // Office programs put an image of the copied text beside the text, which is what the user means.
    if ((text !== '' && text !== data?.files[0]?.name) || isInside(event, '[role=dialog], .text-panel'))
      return;
    attachFrom(event, selectedNodes(editor), data);
    if (event.defaultPrevented) event.stopPropagation();
  };
  const onDragOver = (event: DragEvent): void => {
    if (![...(event.dataTransfer?.items ?? [])].some(isImage)) return;
    const [dropTarget] = dropTargetsOf(event);
    if (dropTarget !== undefined) event.preventDefault();
    if (dropTarget !== viewport.overlay.dropTarget) viewport.setOverlay({ dropTarget });
  };
  const onDrop = (event: DragEvent): void => {
    viewport.setOverlay({});
    attachFrom(event, dropTargetsOf(event), event.dataTransfer);
  };
  app.listen('paste', onPaste, options);
  app.listen('dragover', onDragOver, options);
  app.listen('dragleave', () => viewport.setOverlay({}), options);
  app.listen('drop', onDrop, options);
  return () => listeners.abort();
}
