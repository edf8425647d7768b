/** Pictures that are chosen, pasted or dropped. */
import { setImage } from '../../editor/actions/images.ts';
import { selectedNodes } from '../../editor/actions/selection.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Id } from '../../world/records.ts';
import type { App } from '../app/app.ts';
import { entityUnder } from './pointing.ts';

/** In pixels. A node seldom shows more, and the picture is part of the world's text. */
const LONGEST_SIDE = 1280;
/** In bytes: a picture this light is kept as it is, whatever its size. */
const LIGHT_ENOUGH = 200_000;

function dataUrlOf(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

async function storedFormOf(file: File): Promise<string> {
  const original = await dataUrlOf(file);
  const image = Object.assign(new Image(), { src: original });
  await image.decode();
  if (file.size <= LIGHT_ENOUGH || file.type === 'image/svg+xml') return original;
  const scale = Math.min(1, LONGEST_SIDE / Math.max(image.width, image.height));
  const [width, height] = [image.width, image.height].map((side) => Math.max(1, Math.round(side * scale)));
  const canvas = new OffscreenCanvas(width, height);
  const options = { resizeWidth: width, resizeHeight: height, resizeQuality: 'high' } as const;
  canvas.getContext('2d')?.drawImage(await createImageBitmap(file, options), 0, 0);
  // Only a JPEG is sure to have no clear parts.
  const type = file.type === 'image/jpeg' ? file.type : 'image/webp';
  const smaller = await canvas.convertToBlob({ type, quality: 0.85 });
  return smaller.size < file.size ? dataUrlOf(smaller) : original;
}

export async function attachImage(editor: Editor, nodes: readonly Id[], file: File): Promise<void> {
  const url = await storedFormOf(file).catch(() => '');
  if (!url.startsWith('data:image/'))
    return void editor.refuse(`“${file.name}” is no picture that this browser can show.`);
  const remaining = nodes.filter((id) => editor.world.get(id));
  if (remaining.length > 0)
    editor.edit('Set image', (world) => setImage(world, remaining, file.name || 'image', url));
}

function isImage({ type }: { readonly type: string }): boolean {
  return type.startsWith('image/');
}

/** Takes pictures that are pasted, or dropped on a node or the inspector. Returns what stops it. */
export function listenForImages(app: App, editor: Editor): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  const { world, viewport } = editor;
  const take = (event: Event, nodes: readonly Id[], data: DataTransfer | null): void => {
    const file = [...(data?.files ?? [])].find(isImage);
    if (!file || nodes.length === 0 || world.top.form !== 'world') return;
    event.preventDefault();
    void attachImage(editor, nodes, file);
  };
  const isIn = (event: Event, selector: string): boolean =>
    event.target instanceof Element && event.target.closest(selector) !== null;
  const nodesUnder = (event: DragEvent): readonly Id[] => {
    if (isIn(event, '.inspector')) return selectedNodes(editor);
    const id = entityUnder(app, editor, event);
    return id !== undefined && world.entity(id).kind === 'node' ? [id] : [];
  };

  const onPaste = (event: ClipboardEvent): void => {
    const data = event.clipboardData;
    const text = data?.getData('text/plain') ?? '';
    // Office programs put a picture of the copied text beside it.
    if ((text !== '' && text !== data?.files[0]?.name) || isIn(event, '[role=dialog], .text-panel')) return;
    take(event, selectedNodes(editor), data);
    if (event.defaultPrevented) event.stopPropagation();
  };
  const onDragOver = (event: DragEvent): void => {
    if (![...(event.dataTransfer?.items ?? [])].some(isImage)) return;
    const [dropTarget] = nodesUnder(event);
    if (dropTarget !== undefined) event.preventDefault();
    if (dropTarget !== viewport.overlay.dropTarget) viewport.setOverlay({ dropTarget });
  };
  const onDrop = (event: DragEvent): void => {
    viewport.setOverlay({});
    take(event, nodesUnder(event), event.dataTransfer);
  };
  app.listen('paste', onPaste, options);
  app.listen('dragover', onDragOver, options);
  app.listen('dragleave', () => viewport.setOverlay({}), options);
  app.listen('drop', onDrop, options);
  return () => listening.abort();
}
