export interface PickRequest {
  kind: 'file' | 'files' | 'folder' | 'save';
  title: string;
  /** Without the dot. Empty for any file. */
  extensions?: string[];
  /** For saving. */
  suggestedName?: string;
}

const MENU_ACTIONS = [
  'new-project',
  'open-project',
  'close-project',
  'add-recordings',
  'export',
  'undo',
  'redo',
  'shortcuts',
  'settings',
] as const;
export type MenuAction = (typeof MENU_ACTIONS)[number];

/** What the window can do only inside Electron. In a browser the app uses substitutes. */
export interface NativeApi {
  /** Empty if the user cancels. */
  pick(request: PickRequest): Promise<string[]>;
  /** Empty for a file that is not on the disk. */
  pathOf(file: File): string;
  /** For an export made since the app started. Both return an error message, or null. */
  openReport(exportId: string): Promise<string | null>;
  showFolder(exportId: string): Promise<string | null>;
  /** Returns a function that stops listening. */
  onMenu(listener: (action: MenuAction) => void): () => void;
}

export const CHANNELS = {
  pick: 'pick',
  openReport: 'open-report',
  showFolder: 'show-folder',
  menu: 'menu',
} as const;
