import { Suspense, type ReactNode } from 'react';
import { ANALYSES } from '../analyses/list.ts';
import { FilePicker } from '../components/files/FilePicker.tsx';
import { useDrop } from '../components/files/useDrop.ts';
import { AnalysesContext } from '../components/plug-in/analysis.ts';
import { ExportScreen } from '../screens/export/ExportScreen.tsx';
import { PagesScreen } from '../screens/pages/PagesScreen.tsx';
import { AddRecordingsDialog } from '../screens/recordings/AddRecordingsDialog.tsx';
import { MappingOfRecordings } from '../screens/recordings/MappingOfRecordings.tsx';
import { RecordingsScreen } from '../screens/recordings/RecordingsScreen.tsx';
import { ReplayScreen } from '../screens/replay/ReplayScreen.tsx';
import { SetupScreen } from '../screens/setup/SetupScreen.tsx';
import { NewProjectDialog } from '../screens/start/NewProjectDialog.tsx';
import { startFrom } from '../screens/start/start-from.ts';
import { StartScreen } from '../screens/start/StartScreen.tsx';
import { createProjectFor, receiveFiles } from '../state/actions.ts';
import { MAIN_SCREENS, useNavigation, type MainScreen } from '../state/navigation.ts';
import { usePendingPick } from '../state/pick.ts';
import { useProjectState } from '../state/project.ts';
import { Connection } from './Connection.tsx';
import { CrashGuard } from './CrashGuard.tsx';
import { SettingsDialog, ShortcutsDialog } from './dialogs.tsx';
import { DiscardDialog } from './DiscardDialog.tsx';
import { Errors, Toasts } from './Toasts.tsx';
import { SCREEN_TITLES, TopBar } from './TopBar.tsx';
import { useWindowBehaviour } from './useWindowBehaviour.ts';

const SCREEN_VIEWS: Record<MainScreen, () => ReactNode> = {
  recordings: RecordingsScreen,
  replay: ReplayScreen,
  pages: PagesScreen,
  setup: SetupScreen,
  export: ExportScreen,
};

function Workbench() {
  const screen = useNavigation((state) => state.screen);
  const incoming = useNavigation((state) => state.incoming);
  const mappedIds = useNavigation((state) => state.mappedIds);
  const main = MAIN_SCREENS.find((each) => each === screen) ?? 'recordings';
  const { title, View } = ANALYSES.find((each) => each.screen?.name === screen)?.screen ?? {
    title: SCREEN_TITLES[main],
    View: SCREEN_VIEWS[main],
  };
  return (
    <AnalysesContext value={ANALYSES}>
      <TopBar />
      <main>
        <h1 className="visually-hidden">{title}</h1>
        <CrashGuard key={screen}>
          <Suspense>
            <View />
          </Suspense>
        </CrashGuard>
      </main>
      {incoming && <AddRecordingsDialog paths={incoming} />}
      {mappedIds && <MappingOfRecordings ids={mappedIds} />}
    </AnalysesContext>
  );
}

export function App() {
  const folder = useProjectState(({ open }) => open && open.folder);
  const dialog = useNavigation((state) => state.dialog);
  const { pending } = usePendingPick();
  useWindowBehaviour();
  // In a browser, dropped files are copied into the project, so it must exist first.
  useDrop(
    (paths) => (useProjectState.getState().open ? receiveFiles(paths) : startFrom(paths)),
    folder ? undefined : createProjectFor,
  );
  return (
    <>
      <Connection />
      <Errors />
      {folder === null && <StartScreen />}
      {folder && <Workbench key={folder} />}
      {dialog === 'new-project' && <NewProjectDialog />}
      {dialog === 'shortcuts' && <ShortcutsDialog />}
      {dialog === 'settings' && <SettingsDialog />}
      {pending && <FilePicker {...pending} />}
      <DiscardDialog />
      <Toasts />
    </>
  );
}
