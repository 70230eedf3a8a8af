import { useState } from 'react';
import { safeFileName } from '../../../shared/common/text/names.ts';
import { FolderField } from '../../components/files/FolderField.tsx';
import { switchProject } from '../../state/actions.ts';
import { api } from '../../state/api.ts';
import { showDialog } from '../../state/navigation.ts';
import { useSettings } from '../../state/queries.ts';
import { attempt } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';

const close = () => showDialog(null);

export function NewProjectDialog() {
  const usualFolder = useSettings()?.projectsFolder ?? '';
  const [name, setName] = useState('');
  const [chosen, setChosen] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const parent = chosen ?? usualFolder;
  const isComplete = name.trim() !== '' && parent !== '';

  async function create() {
    const location = await api.app.describePath.query([parent]);
    // The usual folder is made on first use. Any other that is missing was probably mistyped.
    if (!location.isFolder && parent !== usualFolder)
      return setProblem(`There is no folder ${location.path}. Choose one that exists.`);
    if (location.isProject)
      return setProblem(`${location.path} is a project itself. Choose a folder outside it.`);
    await switchProject(() => api.project.create.mutate({ name, parent: location.path }));
  }

  function chooseParent(folder: string) {
    setChosen(folder);
    setProblem(undefined);
  }

  const footer = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" disabled={!isComplete} onClick={create}>
        Create
      </Button>
    </>
  );
  return (
    <Dialog title="New project" onClose={close} footer={footer}>
      <label className="field">
        Name
        <input
          value={name}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && isComplete && void attempt(create)}
        />
      </label>
      <FolderField label="Location" value={parent} problem={problem} onChange={chooseParent} />
      <p className="hint">
        {name.trim() && `The project will be the folder “${safeFileName(name)}” there. `}
        Your recordings stay where they are and are never changed.
      </p>
    </Dialog>
  );
}
