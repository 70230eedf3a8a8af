import { LayoutGrid } from 'lucide-react';
import { useState } from 'react';
import {
  AOI_PRESETS,
  applyPreset,
  type AoiPreset,
} from '../../../shared/analyses/trials/presets.ts';
import type { Aoi } from '../../../shared/aois/aoi.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { finished } from '../../state/api.ts';
import { afterSaving, currentProject, discard, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { CheckList } from '../../ui/fields.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { Warnings } from '../../ui/Notice.tsx';
import { trialsApi } from './api.ts';

interface Offer {
  pageId: string;
  preset: AoiPreset;
  aois: Aoi[];
  warnings: string[];
}

function addAois({ pageId, preset, aois }: Offer): void {
  const { change, summary } = applyPreset(getRow(currentProject(), 'pages', pageId), preset, aois);
  discard('add AOIs', change, summary, 'Change them under Pages, AOIs.');
}

/** Gorilla lists every zone of a screen, such as buttons and text, and few of them are AOIs. */
function ZonesDialog({ offer, onClose }: { offer: Offer; onClose(): void }) {
  const names = offer.aois.map(({ name }) => name);
  const [chosen, setChosen] = useState(names);

  function add() {
    addAois({ ...offer, aois: offer.aois.filter(({ name }) => chosen.includes(name)) });
    onClose();
  }
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={chosen.length === 0} onClick={add}>
        Add {plural(chosen.length, 'AOI')}
      </Button>
    </>
  );
  return (
    <Dialog title="Choose Gorilla's zones" onClose={onClose} footer={footer}>
      <Warnings warnings={offer.warnings} />
      <CheckList
        legend="Zones"
        options={names.map((name) => [name, name])}
        chosen={chosen}
        onChange={setChosen}
      />
    </Dialog>
  );
}

export function PresetMenu() {
  const { pages } = useProject();
  const [zones, setZones] = useState<Offer>();

  async function choose(request: Pick<Offer, 'pageId' | 'preset'>) {
    const found = await finished(afterSaving(() => trialsApi.presetAois.mutate(request)));
    const offer = { ...request, ...found };
    if (request.preset === 'gorilla') setZones(offer);
    else addAois(offer);
  }
  const items = pages.flatMap((page) =>
    (Object.keys(AOI_PRESETS) as AoiPreset[]).map((preset): MenuItem => [
      `${AOI_PRESETS[preset]} on ${page.name}`,
      () => choose({ pageId: page.id, preset }),
    ]),
  );
  return (
    <>
      <Menu label="Add AOIs from a preset" icon={LayoutGrid} items={items} />
      {zones && <ZonesDialog offer={zones} onClose={() => setZones(undefined)} />}
    </>
  );
}
