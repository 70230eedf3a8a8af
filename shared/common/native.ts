export interface PickRequest {
  kind: 'file' | 'files' | 'folder' | 'save';
  title: string;
  /** Without the dot. Empty for any file. */
  extensions?: string[];
  /** For saving. */
  suggestedName?: string;
}

const EXTENSION = /\.([a-z][a-z\d]{0,4}(\.gz)?)$/i;

/** The name with the extension of what is saved, because that decides the format of the file. */
export function withExtension(
  file: string,
  { extensions = [], suggestedName = '' }: PickRequest,
): string {
  const hasExtension =
    extensions.length > 0
      ? extensions.some((each) => file.toLowerCase().endsWith(`.${each}`))
      : EXTENSION.test(file);
  const extension = extensions[0] ?? EXTENSION.exec(suggestedName)?.[1];
  return hasExtension || !extension ? file : `${file.replace(/\.$/, '')}.${extension}`;
}

const MENU_ACTIONS = [
  'new-project',
  'open-project',
  'open-recent',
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
  /** `folder` is that of a recent project. Returns a function that stops listening. */
  onMenu(listener: (action: MenuAction, folder?: string) => void): () => void;
}

export const CHANNELS = {
  pick: 'pick',
  openReport: 'open-report',
  showFolder: 'show-folder',
  menu: 'menu',
} as const;
