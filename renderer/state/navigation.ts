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
  /** The recordings whose mapping is shown. */
  mappedIds: string[] | null;
  /** The time of the doubt at which the replay opens next. Null for a doubt without a time. */
  replayAtMs?: number | null;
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
  mappedIds: null,
}));

function show(screen: Screen, subject: string | undefined): void {
  useNavigation.setState(({ subjects }) => ({
    screen,
    subjects: { ...subjects, [screen]: subject },
  }));
}

/** Back and Forward go between screens, not between the rows of one screen. */
export function goTo(screen: Screen, subject = useNavigation.getState().subjects[screen]): void {
  const before = useNavigation.getState();
  const wasOverview = before.subjects[screen] === OVERVIEW;
  const isSameScreen = before.screen === screen && wasOverview === (subject === OVERVIEW);
  show(screen, subject);
  const address = `#${screen}${subject ? `/${subject}` : ''}`;
  if (isSameScreen) history.replaceState(null, '', address);
  else history.pushState(null, '', address);
}

/** After the browser's Back or Forward. */
export function followAddress(): void {
  const { screen, subjects } = fromAddress();
  show(screen, subjects[screen]);
}

export function resetNavigation(): void {
  useNavigation.setState({ subjects: {}, dialog: null, incoming: null, mappedIds: null });
  goTo('recordings');
}

/** Shows how the gaze files of these recordings are read, and lets the user change it. */
export function showMapping(recordings: readonly { id: string }[]): void {
  useNavigation.setState({ mappedIds: recordings.map(({ id }) => id) });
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
