import { useState } from 'react';
import { plural } from '../../../shared/common/text/names.ts';
import { finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { addImages } from './actions.ts';
import { scansApi } from './api.ts';

interface Offer {
  folder: string;
  versions: { name: string; acquisition: string; files: string[] }[];
}

/** Adds a BIDS folder. If it has its runs in several versions or acquisitions, the dialog asks for one. */
export function useBidsFolder() {
  const [offer, setOffer] = useState<Offer>();

  function add(paths: string[]) {
    setOffer(undefined);
    return addImages('a BIDS folder', { paths });
  }

  async function chooseFolder() {
    const folder = await pickPath({ kind: 'folder', title: 'Choose a BIDS folder' });
    if (!folder) return;
    const versions = await finished(scansApi.scansVersions.mutate(folder));
    if (versions.length > 1) setOffer({ folder, versions });
    else await add([folder]);
  }

  const dialog = offer && (
    <Dialog title="Choose which runs to add" onClose={() => setOffer(undefined)}>
      <p className="hint">
        This folder has several versions or acquisitions of its runs. Only one version of a run can
        be used, and runs that are decoded together must have the same voxels. The first is the
        usual choice.
      </p>
      {offer.versions.map(({ name, files }, at) => (
        <Button
          className="scan-version"
          key={name}
          variant={at === 0 ? 'primary' : undefined}
          onClick={() => add(files)}
        >
          {name}: {plural(files.length, 'run')}
        </Button>
      ))}
      {new Set(offer.versions.map(({ acquisition }) => acquisition)).size > 1 && (
        <Button variant="quiet" onClick={() => add([offer.folder])}>
          Add all acquisitions
        </Button>
      )}
    </Dialog>
  );
  return { chooseFolder, dialog };
}
