import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ArrowUp, File, Folder, FolderCheck, House } from 'lucide-react';
import { useId, useState } from 'react';
import { withExtension } from '../../../shared/common/native.ts';
import { baseName } from '../../../shared/common/text/names.ts';
import { api } from '../../state/api.ts';
import type { PendingPick } from '../../state/pick.ts';
import { changeSettings } from '../../state/queries.ts';
import { attempt } from '../../state/toasts.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { ConfirmDialog } from '../../ui/ConfirmDialog.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Check } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';

const CONFIRM_LABELS = {
  file: 'Choose',
  files: 'Choose',
  folder: 'Choose this folder',
  save: 'Save',
};

function ReplaceDialog({ file, onAnswer }: { file: string; onAnswer(isAllowed: boolean): void }) {
  return (
    <ConfirmDialog
      title={`Replace ${baseName(file)}?`}
      onClose={() => onAnswer(false)}
      cancel="Choose another name"
      confirm="Replace"
      onConfirm={() => onAnswer(true)}
    >
      <p className="notice-text">{file} exists already. Its content cannot be brought back.</p>
    </ConfirmDialog>
  );
}

/** Replaces the system's file dialogs in a browser, where they do not give paths. */
export function FilePicker({ request, answer }: PendingPick) {
  const { kind, title, extensions = [] } = request;
  const [wanted, setWanted] = useState('');
  const [typed, setTyped] = useState<string>();
  const [selected, setSelected] = useState<string[]>([]);
  const [name, setName] = useState(request.suggestedName ?? '');
  const [showsAll, setShowsAll] = useState(extensions.length === 0);
  const [problem, setProblem] = useState<string>();
  const [toReplace, setToReplace] = useState<{ path: string; parent: string }>();
  const problemId = useId();
  const {
    data: listing,
    error,
    isPlaceholderData,
  } = useQuery({
    queryKey: ['folder', wanted],
    queryFn: () => api.app.listFolder.query(wanted),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const entries = (listing?.entries ?? []).filter(
    (entry) =>
      entry.isFolder ||
      showsAll ||
      extensions.some((each) => entry.name.toLowerCase().endsWith(`.${each}`)),
  );
  const opened = isPlaceholderData ? wanted : (listing?.folder ?? wanted);
  const folder = typed ?? opened;
  const isComplete = {
    file: selected.length > 0 || typed !== undefined,
    files: selected.length > 0 || typed !== undefined,
    folder: true,
    save: name.trim() !== '',
  }[kind];

  function enter(path: string) {
    setWanted(path);
    setTyped(undefined);
    setSelected([]);
    setProblem(undefined);
  }

  function finish(paths: string[], lastFolder = opened) {
    // Remembering the folder is optional, so a failure is ignored.
    changeSettings({ lastFolder }).catch(() => {});
    answer(paths);
  }

  /** Asks the disk, because the listing may be old or of another folder than the typed one. */
  const lookUp = (...names: string[]) => api.app.describePath.query([opened, folder, ...names]);

  /** A typed path may name a folder to open, or the file to choose. */
  async function followTyped() {
    const target = await lookUp();
    if (target.isFolder) enter(target.path);
    else if (!target.exists) setProblem(`${target.path} does not exist.`);
    else if (kind === 'file' || kind === 'files') finish([target.path], target.parent);
    else enter(target.parent);
  }

  async function chooseFolder() {
    const target = await lookUp();
    if (target.isFolder) finish([target.path], target.path);
    else setProblem(`There is no folder ${target.path}.`);
  }

  async function save() {
    const target = await lookUp(withExtension(name.trim(), request));
    if (!target.hasParent) setProblem(`There is no folder ${target.parent}.`);
    else if (target.isFolder) setProblem(`${target.path} is a folder. Choose another name.`);
    else if (target.exists) setToReplace(target);
    else finish([target.path], target.parent);
  }

  function confirm() {
    if (kind === 'save') return save();
    if (kind === 'folder') return chooseFolder();
    return selected.length > 0 ? finish(selected) : followTyped();
  }

  function choose(entry: (typeof entries)[number]) {
    if (entry.isFolder) enter(entry.path);
    else if (kind === 'save') setName(entry.name);
    else if (kind === 'file') setSelected([entry.path]);
    else
      setSelected(
        selected.includes(entry.path)
          ? selected.filter((path) => path !== entry.path)
          : [...selected, entry.path],
      );
  }

  // Waits for the first listing, which would change the path while the user types.
  if (wanted === '' && !listing && !error) return null;

  const footer = (
    <>
      {extensions.length > 0 && kind !== 'folder' && (
        <div className="push-left">
          <Check label="Show all files" checked={showsAll} onChange={setShowsAll} />
        </div>
      )}
      <Button onClick={() => answer([])}>Cancel</Button>
      <Button variant="primary" disabled={!isComplete} onClick={confirm}>
        {CONFIRM_LABELS[kind]}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={() => answer([])} size="medium" footer={footer}>
      <div className="row">
        <input
          className="grow"
          aria-label="Path"
          value={folder}
          aria-describedby={problem && problemId}
          onChange={(event) => {
            setTyped(event.target.value);
            setSelected([]);
            setProblem(undefined);
          }}
          onKeyDown={(event) => event.key === 'Enter' && void attempt(followTyped)}
        />
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          isRepeatable
          onClick={() => enter(listing?.parent ?? '')}
        />
        <IconButton icon={House} label="Home folder" onClick={() => enter(listing?.home ?? '')} />
      </div>
      {problem && (
        <div id={problemId}>
          <Notice kind="error">{problem}</Notice>
        </div>
      )}
      {error && <Notice kind="error">{error.message}</Notice>}
      <ul className="picker-list">
        {entries.map((entry) => {
          const Icon = entry.isProject ? FolderCheck : entry.isFolder ? Folder : File;
          return (
            <li key={entry.path}>
              <button
                className="list-item"
                aria-pressed={entry.isFolder ? undefined : selected.includes(entry.path)}
                disabled={kind === 'folder' && !entry.isFolder}
                // The first click of a double click may have opened a folder with other entries.
                onClick={({ detail }) => detail <= 1 && choose(entry)}
                onDoubleClick={() => selected.includes(entry.path) && finish(selected)}
              >
                <Icon /> {entry.name}
              </button>
            </li>
          );
        })}
        {listing && entries.length === 0 && (
          <li className="hint padded">Nothing to choose in this folder.</li>
        )}
      </ul>
      {kind === 'save' && (
        <label className="field">
          File name
          <input
            value={name}
            onChange={(event) => {
              setName(event.target.value);
              setProblem(undefined);
            }}
            onKeyDown={(event) => event.key === 'Enter' && isComplete && void attempt(save)}
          />
        </label>
      )}
      {toReplace && (
        <ReplaceDialog
          file={toReplace.path}
          onAnswer={(isAllowed) =>
            isAllowed ? finish([toReplace.path], toReplace.parent) : setToReplace(undefined)
          }
        />
      )}
    </Dialog>
  );
}
