import './picture-dialog.css';
import { Copy, Download } from 'lucide-react';
import { useId, useRef, useState, type ReactNode } from 'react';
import type { Editor } from '../../editor/editor.ts';
import { Report } from '../../formats/report.ts';
import { summarizeWarnings } from '../../formats/warning-summary.ts';
import type { Size } from '../../render/camera.ts';
import { paintFrame } from '../../render/paint.ts';
import { CanvasPainter } from '../../scene/canvas-painter.ts';
import { toCssColor } from '../../theme/theme.ts';
import { messageOf } from '../../util/errors.ts';
import type { App } from '../app/app.ts';
import { useApp, useAppState, useEditor, useEditorState } from '../app/context.ts';
import { closeDialog } from '../app/panels.ts';
import { useAbortableEffect } from '../kit/abort.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { downloadExport } from './download-export.ts';
import { EXPORT_FAILURE } from './export-table.ts';
import type { PictureOptions } from './picture-options.ts';
import { loadPicture, makePicture, needsWorker, PICTURE_FILES, selectedBranches } from './picture.ts';
import { scaleFor } from './png.ts';

/** In CSS pixels: the most room that the style sheet gives the preview. */
const PREVIEW_SIZE: Size = { width: 680, height: 380 };

function download(app: App, editor: Editor, options: PictureOptions): void {
  app.attempt(EXPORT_FAILURE, async () => {
    const report = new Report();
    const picture = await makePicture(app, editor, options, report);
    const notes = summarizeWarnings(report.warnings);
    if (picture) downloadExport(app, editor, picture, PICTURE_FILES[options.format], notes);
  });
}

/** An SVG is copied as its text, which is what drawing programs paste. */
function copy(app: App, editor: Editor, options: PictureOptions): void {
  app.attempt('The picture was not copied', async () => {
    if (!('ClipboardItem' in window))
      throw new Error('The browser does not allow that here. Download it instead.');
    const type = options.format === 'png' ? 'image/png' : 'text/plain';
    const content = makePicture(app, editor, options, new Report()).then((picture) => {
      if (!picture) throw new Error('It was cancelled.');
      return new Blob([picture], { type });
    });
    // Safari allows writing only during the click, so the item is given before its content is ready.
    await navigator.clipboard.write([new ClipboardItem({ [type]: content })]);
    app.notifications.toast('Copied the picture.');
  });
}

/** Previews a picture of the map, and downloads or copies it. Its choices, but for the area, last until the page closes. */
export default function PictureDialog(): ReactNode {
  const app = useApp();
  const editor = useEditor();
  const chosen = useAppState((state) => state.pictureOptions);
  const hasSelection = useEditorState(() => selectedBranches(editor).length > 0);
  const [area, setArea] = useState<PictureOptions['area']>(
    editor.state.selection.length > 1 ? 'selection' : 'world',
  );
  const wanted: PictureOptions = {
    format: 'png',
    colorScheme: editor.viewport.colorScheme,
    isTransparent: false,
    ...chosen,
    area: area === 'selection' && !hasSelection ? 'world' : area,
  };
  const isLookFixed = needsWorker(editor, wanted);
  const options: PictureOptions = isLookFixed
    ? { ...wanted, colorScheme: 'light', isTransparent: false }
    : wanted;
  const choose = (changes: Partial<PictureOptions>): void =>
    app.store.setState({ pictureOptions: { ...chosen, ...changes } });
  const finishWith = (action: typeof download) => (): void => {
    closeDialog(app);
    action(app, editor, options);
  };
  return (
    <Dialog
      title="Export a picture"
      className="picture-dialog"
      onClose={() => closeDialog(app)}
      actions={
        <>
          <Button label="Copy" icon={Copy} variant="outlined" onClick={finishWith(copy)} />
          <Button
            label="Download"
            icon={Download}
            variant="primary"
            data-autofocus
            onClick={finishWith(download)}
          />
        </>
      }
    >
      <Preview {...options} />
      <div className="picture-options">
        <Choice
          label="Area"
          value={options.area}
          choices={[
            ['world', 'Whole world'],
            ['selection', 'Selection', !hasSelection],
            ['view', 'This view'],
          ]}
          onChoose={setArea}
        />
        <Choice
          label="Colours"
          value={options.colorScheme}
          choices={[
            ['light', 'Light'],
            ['dark', 'Dark', isLookFixed],
          ]}
          onChoose={(colorScheme) => choose({ colorScheme })}
        />
        <Choice
          label="Format"
          value={options.format}
          choices={[
            ['png', 'PNG'],
            ['svg', 'SVG'],
          ]}
          onChoose={(format) => choose({ format })}
        />
        <label className="picture-checkbox">
          <input
            type="checkbox"
            checked={options.isTransparent}
            disabled={isLookFixed}
            onChange={({ target }) => choose({ isTransparent: target.checked })}
          />
          Transparent
        </label>
      </div>
    </Dialog>
  );
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly choices: readonly (readonly [value: Value, label: string, isDisabled?: boolean])[];
  readonly onChoose: (value: Value) => void;
}

function Choice<Value extends string>({ label, value, choices, onChoose }: ChoiceProps<Value>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={label}>
      {choices.map(([choice, text, isDisabled]) => (
        <button
          key={choice}
          type="button"
          aria-pressed={choice === value}
          disabled={isDisabled}
          onClick={() => onChoose(choice)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

/** The picture, scaled down to fit, over its size and what it leaves out. */
function Preview({ area, format, colorScheme, isTransparent }: PictureOptions): ReactNode {
  const editor = useEditor();
  const revision = useEditorState((state) => state.revision);
  const canvas = useRef<HTMLCanvasElement>(null);
  const captionId = useId();
  const [notes, setNotes] = useState<readonly string[]>([]);
  useAbortableEffect([editor, revision, area, format, colorScheme, isTransparent], (signal) => {
    const draw = async (): Promise<void> => {
      const options = { area, format, colorScheme, isTransparent };
      const report = new Report();
      const { frame, images } = await loadPicture(editor, options, report);
      const element = canvas.current;
      if (signal.aborted || !element) return;
      const { size } = frame.projection;
      const fit = Math.min(1, PREVIEW_SIZE.width / size.width, PREVIEW_SIZE.height / size.height);
      // Twice the pixels, smoothed down by the browser, keep small text and thin lines even.
      const scale = 2 * fit;
      [element.width, element.height] = [size.width, size.height].map((side) =>
        Math.max(1, Math.round(side * scale)),
      );
      element.style.backgroundColor = toCssColor(frame.theme.background);
      const context = element.getContext('2d');
      if (context) paintFrame(frame, new CanvasPainter(context, scale, images));
      const fileScale = format === 'png' ? scaleFor(size) : 1;
      const sides = [size.width, size.height].map((side) =>
        Math.round(side * fileScale).toLocaleString('en'),
      );
      const sizeNote = needsWorker(editor, options) ? [] : [`${sides.join(' × ')} pixels`];
      setNotes([...sizeNote, ...summarizeWarnings(report.warnings)]);
    };
    draw().catch((error: unknown) => setNotes([`There is no preview. ${messageOf(error)}`]));
  });
  return (
    <>
      <div className="picture-preview">
        <canvas
          ref={canvas}
          role="img"
          aria-label="Preview"
          aria-describedby={captionId}
          className={isTransparent ? 'transparent' : undefined}
        />
      </div>
      <p id={captionId} className="picture-notes" role="status">
        {notes.join(' · ')}
      </p>
    </>
  );
}
