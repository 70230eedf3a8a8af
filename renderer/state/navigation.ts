import { create } from 'zustand';

export const MAIN_SCREENS = ['recordings', 'replay', 'pages', 'setup', 'export'] as const;
export type MainScreen = (typeof MAIN_SCREENS)[number];
/** A main screen, or the screen of an analysis. */
export type Screen = MainScreen | (string & {});

/** The subject of the Pages screen while it shows all pages. No row has this id. */
export const OVERVIEW = '~all';

interface Navigation {
  screen: Screen;
  /** The row that each screen last showed. It is shown again when the user returns. */
  subjects: Partial<Record<Screen, string>>;
  dialog: 'new-project' | 'shortcuts' | 'settings' | null;
  /** Files and folders that are about to be added. */
  incoming: string[] | null;
  /** Where the replay opens next. */
  replayAtMs?: number;
}

function fromAddress(): Pick<Navigation, 'screen' | 'subjects'> {
  const [name, subject] = location.hash.slice(1).split('/');
  const screen = name || 'recordings';
  return { screen, subjects: { [screen]: subject } };
}

export const useNavigation = create<Navigation>(() => ({
  ...fromAddress(),
  dialog: null,
  incoming: null,
}));

export function goTo(screen: Screen, subject = useNavigation.getState().subjects[screen]): void {
  useNavigation.setState(({ subjects }) => ({
    screen,
    subjects: { ...subjects, [screen]: subject },
  }));
  history.replaceState(null, '', `#${screen}${subject ? `/${subject}` : ''}`);
}

export function showDialog(dialog: Navigation['dialog']): void {
  useNavigation.setState({ dialog });
}

/** The row that a screen is about: the one last chosen, or else the first. */
export function useSubject<Row extends { id: string }>(
  screen: Screen,
  rows: readonly Row[],
): Row | undefined {
  const id = useNavigation(({ subjects }) => subjects[screen]);
  return rows.find((row) => row.id === id) ?? rows[0];
}
