import {
  Crosshair,
  Download,
  Film,
  House,
  Keyboard,
  PanelsTopLeft,
  Redo2,
  Settings,
  Table2,
  Undo2,
  X,
} from 'lucide-react';
import { studyOf } from '../../shared/project/lookup.ts';
import { useAnalyses } from '../components/plug-in/analysis.ts';
import { closeProject } from '../state/actions.ts';
import { api } from '../state/api.ts';
import {
  goTo,
  MAIN_SCREENS,
  showDialog,
  useNavigation,
  type MainScreen,
} from '../state/navigation.ts';
import { redo, undo, useProject, useProjectState } from '../state/project.ts';
import { usePulse } from '../state/queries.ts';
import { attempt } from '../state/toasts.ts';
import { IconButton } from '../ui/Button.tsx';
import { Menu } from '../ui/Menu.tsx';
import { SaveState } from './Connection.tsx';

export const SCREEN_TITLES: Record<MainScreen, string> = {
  recordings: 'Recordings',
  replay: 'Replay',
  pages: 'Pages',
  setup: 'Setup',
  export: 'Export',
};
const SCREEN_ICONS = {
  recordings: Table2,
  replay: Film,
  pages: PanelsTopLeft,
  setup: Crosshair,
  export: Download,
};

function Activity() {
  const jobs = (usePulse().data?.jobs ?? [])
    .filter(({ lane, share }) => lane === 'long' || share! > 0)
    .toSorted((a, b) => Number(a.lane === 'spare') - Number(b.lane === 'spare'));

  const [job] = jobs;
  if (!job) return null;
  return (
    <div className="activity">
      <span className="ellipsis">{job.title}</span>
      {jobs.length > 1 && <span className="hint">+{jobs.length - 1}</span>}
      <progress aria-label={job.title} value={job.share || undefined} />
      <IconButton
        icon={X}
        label={jobs.length > 1 ? 'Stop all work' : 'Stop this work'}
        onClick={() => api.app.cancelJobs.mutate(jobs.map(({ id }) => id))}
      />
    </div>
  );
}

export function TopBar() {
  const { name } = studyOf(useProject());
  const current = useNavigation(({ screen }) => screen);
  const more = useAnalyses().flatMap(({ screen }) => screen ?? []);
  const inMore = more.find((screen) => screen.name === current);
  const { next, open } = useProjectState();
  return (
    <header className="top-bar">
      <IconButton icon={House} label="Close the project" onClick={closeProject} />
      <strong className="ellipsis project-name" title={open?.folder}>
        {name}
      </strong>
      <nav aria-label="Screens">
        {MAIN_SCREENS.map((screen) => {
          const Icon = SCREEN_ICONS[screen];
          return (
            <button
              key={screen}
              aria-current={screen === current ? 'page' : undefined}
              onClick={() => void attempt(() => goTo(screen))}
            >
              <Icon /> {SCREEN_TITLES[screen]}
            </button>
          );
        })}
        <Menu
          label={inMore?.title ?? 'More'}
          isCurrentPage={inMore !== undefined}
          className=""
          items={more.map((screen) => [screen.title, () => goTo(screen.name)])}
        />
      </nav>
      <span className="grow" />
      <Activity />
      <SaveState />
      <IconButton
        icon={Undo2}
        label={`Undo ${next.undo ?? ''}`.trim()}
        keys="Ctrl+Z"
        disabled={next.undo === null}
        isRepeatable
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label={`Redo ${next.redo ?? ''}`.trim()}
        keys="Ctrl+Shift+Z"
        disabled={next.redo === null}
        isRepeatable
        onClick={redo}
      />
      <IconButton
        icon={Keyboard}
        label="Keyboard shortcuts"
        keys="?"
        onClick={() => showDialog('shortcuts')}
      />
      <IconButton icon={Settings} label="Settings" onClick={() => showDialog('settings')} />
    </header>
  );
}
