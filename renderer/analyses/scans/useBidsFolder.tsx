import { useState } from 'react';
import { compareNames, plural } from '../../../shared/common/text/names.ts';
import { finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { addImages } from './actions.ts';
import { scansApi } from './api.ts';

/** Adds a BIDS folder. If it has several acquisitions, the dialog asks for one. */
export function useBidsFolder() {
  const [acquisitions, setAcquisitions] = useState<{ name: string; files: string[] }[]>();

  function add(paths: string[]) {
    setAcquisitions(undefined);
    return addImages('a BIDS folder', { paths });
  }

  async function chooseFolder() {
    const folder = await pickPath({ kind: 'folder', title: 'Choose a BIDS folder' });
    if (!folder) return;
    const found = await finished(scansApi.scansAcquisitions.mutate(folder));
    if (found.length > 1) setAcquisitions(found);
    else await add([folder]);
  }

  const dialog = acquisitions && (
    <Dialog title="Choose an acquisition" onClose={() => setAcquisitions(undefined)}>
      <p className="hint">
        This folder has runs of {acquisitions.length} acquisitions. Runs that are decoded together
        must have the same voxels.
      </p>
      {acquisitions.map(({ name, files }) => (
        <Button key={name} onClick={() => add(files)}>
          {name || 'Without a name'}: {plural(files.length, 'run')}
        </Button>
      ))}
      <Button
        variant="quiet"
        onClick={() => add(acquisitions.flatMap(({ files }) => files).sort(compareNames))}
      >
        Add all of them
      </Button>
    </Dialog>
  );
  return { chooseFolder, dialog };
}
