import type { Editor } from '../../editor/editor.ts';
import type { Finder } from '../../editor/search/finder.ts';
import type { Progress } from '../../editor/state.ts';
import type { Point } from '../../render/camera.ts';
import type { Saver } from '../../storage/saver.ts';
import type { DiskFile } from '../../storage/disk-file.ts';
import type { PictureOptions } from '../files/picture-options.ts';
import type { TableImport } from '../files/tables/table-import.ts';
import type { MenuPlacement } from '../kit/menu-placement.ts';

export type PanelName = 'text' | 'outline' | 'table' | 'inspector';
export type DialogName = 'worlds' | 'new world' | 'versions' | 'picture';

/** A stored world that is open in an editor. */
export interface MapSession {
  readonly mode: 'map';
  /** Unique within an app. Used as a React key, to remount components when the world changes. */
  readonly key: number;
  readonly editor: Editor;
  readonly finder: Finder;
  readonly saver: Saver;
  /** Whether the world is still exactly the file, link or example that it was just made from. */
  isUntouched(): boolean;
  /** Reports how the first drawing went. After a crash, or no report, the world next opens in safe mode. */
  reportDrawing(outcome: 'drawn' | 'crashed'): void;
  stop(): void;
}

/** A stored world that is open in safe mode: as plain text, which nothing parses, lays out or evaluates. */
export interface SafeModeSession {
  readonly mode: 'safe';
  readonly editor?: undefined;
  readonly saver: Saver;
  /** Tells the user why the world is open this way. */
  readonly reason: string;
  /** Called with the new text when another tab or a restored version replaces it. */
  readonly textListeners: Set<(text: string) => void>;
  stop(): void;
}

/** The state of an app outside its editor. */
export interface AppState {
  readonly session?: MapSession | SafeModeSession;
  /** True until the first world has opened, or failed to. */
  readonly isStarting: boolean;
  /** The file on disk that the open world is also saved to. */
  readonly diskFile?: DiskFile;
  /** The progress of opening, importing or exporting. An editor's own work is in `EditorState.progress`. */
  readonly progress?: Progress;

  readonly panels: Readonly<Record<PanelName, boolean>>;
  /** A panel that was opened by keyboard, and takes the focus once it has loaded. */
  readonly panelToFocus?: PanelName;
  /** Asks the inspector to focus the field of this property. */
  readonly inspectRequest?: { readonly property: string };
  /** The ids of the inspector's sections that show all their properties. */
  readonly expandedSections: Readonly<Record<string, boolean>>;

  readonly dialog?: DialogName;
  /** What the user has chosen in the picture dialog. */
  readonly pictureOptions?: Partial<PictureOptions>;
  /** Set while the dialog for importing a table is open. */
  readonly tableImport?: TableImport;
  /** Set while the user is asked whether to leave a world that is not saved. */
  readonly answerLeaving?: (mayLeave: boolean) => void;
  /** The outline or the table, if that had the focus when the latest overlay opened. */
  readonly focusedPanel?: 'outline' | 'table';
  /** Where the context menu is open, in the window's coordinates. */
  readonly contextMenu?: Point & { readonly isByKeyboard?: boolean };
  /** Set while the icon picker is open: what it is beside, and the button that opened it, if one did. */
  readonly iconPicker?: MenuPlacement & { readonly button?: HTMLElement };
  /** The palette's initial query. Set while the palette is open. */
  readonly paletteQuery?: string;
  readonly isKeySheetOpen?: boolean;
  /** Set while the find bar is open. Setting a new object focuses its field again. */
  readonly findRequest?: object;
  /** Set once the user has shown or hidden the minimap. Until then, it shows while `mapOverflows`. */
  readonly wantsMinimap?: boolean;
  readonly mapOverflows?: boolean;
  readonly isPresenting?: boolean;
}
