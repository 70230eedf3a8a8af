import {
  isInsideProject,
  toShownFolder,
  toStoredFolder,
} from '../../../shared/export/output-folder.ts';
import { api, queryClient } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { useProjectState } from '../../state/project.ts';
import { attempt } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { useSettings } from '../../state/queries.ts';

type Settings = NonNullable<ReturnType<typeof useSettings>>;

function projectFolder(): string {
  return useProjectState.getState().open?.folder ?? '';
}

function isChosen(stored: string): boolean {
  const { chosenOutputs = [] } = queryClient.getQueryData<Settings>(['settings']) ?? {};
  const isThisOne = ({ project, output }: Settings['chosenOutputs'][number]) =>
    project === projectFolder() && output === stored;
  return isInsideProject(stored) || chosenOutputs.some(isThisOne);
}

/** It counts at once, because the click that leaves the field may also start the writing. */
function noteAsChosen(output: string): void {
  if (isChosen(output)) return;
  const chosen = { project: projectFolder(), output };
  queryClient.setQueryData<Settings>(
    ['settings'],
    (settings) => settings && { ...settings, chosenOutputs: [chosen, ...settings.chosenOutputs] },
  );
  void attempt(() => api.exports.noteChosenOutput.mutate(chosen));
}

/** Where to write: the stored folder if the user may have chosen it, or else the usual one. */
export function outputFolder(stored: string, usual: string): string {
  return toShownFolder(projectFolder(), isChosen(stored) ? stored : usual);
}

interface OutputFolderProps {
  label: string;
  stored: string;
  /** Relative to the project. An empty field restores it. */
  usual: string;
  onStore(folder: string): void;
}

export function OutputFolderField({ label, stored, usual, onStore }: OutputFolderProps) {
  const isLoaded = useSettings() !== undefined;

  function choose(typed: string) {
    const folder = toStoredFolder(projectFolder(), typed.trim() || usual);
    noteAsChosen(folder);
    if (folder !== stored) onStore(folder);
  }

  async function browse() {
    const picked = await pickPath({ kind: 'folder', title: label });
    if (picked) choose(picked);
  }

  return (
    <>
      <div className="row align-end output-folder">
        <TextField label={label} value={outputFolder(stored, usual)} onCommit={choose} />
        <Button onClick={browse}>Browse…</Button>
      </div>
      {isLoaded && !isChosen(stored) && (
        <Notice kind="info" actions={<Button onClick={() => choose(stored)}>Use it</Button>}>
          The project names the folder {stored}, which you have not chosen for it on this computer.
        </Notice>
      )}
    </>
  );
}
