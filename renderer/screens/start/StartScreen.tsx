import { FlaskConical, FolderInput, FolderOpen, FolderPlus, Settings, X } from 'lucide-react';
import iconUrl from '../../../assets/icon.svg';
import { baseName } from '../../../shared/common/text/names.ts';
import { openProject, switchProject } from '../../state/actions.ts';
import { api, queryClient } from '../../state/api.ts';
import { showDialog } from '../../state/navigation.ts';
import { useSettings } from '../../state/queries.ts';
import { tell } from '../../state/toasts.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { chooseStudyFolder } from './start-from.ts';

const CHOICES = [
  {
    icon: FolderPlus,
    title: 'New project',
    text: 'Start an empty project in a folder of your choice.',
    action: () => showDialog('new-project'),
  },
  {
    icon: FolderOpen,
    title: 'Open a project',
    text: 'Continue a project on this computer.',
    action: openProject,
  },
  {
    icon: FlaskConical,
    title: 'Open the sample study',
    text: 'Three pages and seven participants with simulated gaze. You work on a copy.',
    action: () => switchProject(() => api.project.openSample.mutate()),
  },
];

async function forget(folder: string): Promise<void> {
  await api.app.forgetRecent.mutate(folder);
  await queryClient.invalidateQueries({ queryKey: ['settings'] });
  tell(`Removed from the list. The project is still in ${folder}.`);
}

export function StartScreen() {
  const recent = useSettings()?.recentProjects ?? [];
  return (
    <main className="start">
      <div className="row">
        <img src={iconUrl} alt="" width={56} height={56} />
        <div className="grow">
          <h1>Unscroll</h1>
          <p className="hint">From gaze on the screen to gaze on the page</p>
        </div>
        <IconButton icon={Settings} label="Settings" onClick={() => showDialog('settings')} />
      </div>
      <Button className="start-drop" icon={FolderInput} onClick={chooseStudyFolder}>
        <strong>Drop a study's folder here, or choose it</strong>
        <span className="hint">
          Gaze files and screen recordings are enough. Pages, visits and clock shifts are found in
          the videos.
        </span>
      </Button>
      <div className="start-choices">
        {CHOICES.map(({ icon, title, text, action }) => (
          <Button key={title} icon={icon} onClick={action}>
            <strong>{title}</strong>
            <span className="hint">{text}</span>
          </Button>
        ))}
      </div>
      <h2>Recent projects</h2>
      {recent.length === 0 && <p className="hint">Projects that you open will be listed here.</p>}
      <ul>
        {recent.map((folder) => (
          <li key={folder} className="row tight recent">
            <Button
              variant="quiet"
              className="list-item"
              icon={FolderOpen}
              onClick={() => switchProject(() => api.project.open.mutate(folder))}
            >
              <strong>{baseName(folder)}</strong>
              <span className="hint ellipsis">{folder}</span>
            </Button>
            <IconButton
              icon={X}
              label={`Remove ${baseName(folder)} from the list`}
              onClick={() => forget(folder)}
            />
          </li>
        ))}
      </ul>
    </main>
  );
}
