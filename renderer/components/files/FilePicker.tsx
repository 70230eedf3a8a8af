import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { ArrowUp, File, Folder, FolderCheck, House } from 'lucide-react';
import { useState } from 'react';
import { api } from '../../state/api.ts';
import type { PendingPick } from '../../state/pick.ts';
import { changeSettings } from '../../state/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Check } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';

const CONFIRM_LABELS = {
  file: 'Choose',
  files: 'Choose',
  folder: 'Choose this folder',
  save: 'Save',
};

/** Replaces the system's file dialogs in a browser, where they do not give paths. */
export function FilePicker({ request, answer }: PendingPick) {
  const { kind, title, extensions = [] } = request;
  const [wanted, setWanted] = useState('');
  const [typed, setTyped] = useState<string>();
  const [selected, setSelected] = useState<string[]>([]);
  const [name, setName] = useState(request.suggestedName ?? '');
  const [showsAll, setShowsAll] = useState(extensions.length === 0);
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
      extensions.includes(entry.name.split('.').at(-1)!.toLowerCase()),
  );
  const folder = typed ?? (isPlaceholderData ? wanted : (listing?.folder ?? wanted));
  const replaces = kind === 'save' && listing?.entries.some((entry) => entry.name === name);
  const result = {
    file: selected,
    files: selected,
    folder: [folder],
    save: name ? [`${folder}${listing?.separator}${name}`] : [],
  }[kind];

  function enter(path: string) {
    setWanted(path);
    setTyped(undefined);
    setSelected([]);
  }

  function finish(paths: string[]) {
    // Remembering the folder is optional, so a failure is ignored.
    if (listing) changeSettings({ lastFolder: listing.folder }).catch(() => {});
    answer(paths);
  }

  /** A typed path may name a folder to open, or the file to choose. */
  async function submitTyped() {
    const target = await api.app.listFolder.query(folder).catch(() => undefined);
    const file = target?.entries.find((entry) => entry.path === folder && !entry.isFolder);
    if (file && (kind === 'file' || kind === 'files')) finish([file.path]);
    else enter(folder);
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
      <Button
        variant="primary"
        disabled={!listing || result.length === 0}
        onClick={() => finish(result)}
      >
        {replaces ? 'Replace' : CONFIRM_LABELS[kind]}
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
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && void submitTyped()}
        />
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          onClick={() => enter(listing?.parent ?? '')}
        />
        <IconButton icon={House} label="Home folder" onClick={() => enter(listing?.home ?? '')} />
      </div>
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
                onClick={() => choose(entry)}
                onDoubleClick={() => kind === 'file' && !entry.isFolder && finish([entry.path])}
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
        <input
          aria-label="File name"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
      )}
    </Dialog>
  );
}
