import { useState } from 'react';
import type { Aoi } from '../../../../shared/aois/aoi.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { Button } from '../../../ui/Button.tsx';
import { Dialog } from '../../../ui/Dialog.tsx';
import { CheckList, optionsOf } from '../../../ui/fields.tsx';
import { Warnings } from '../../../ui/Notice.tsx';
import { describePuttingOn, putAois } from './aoi-edits.ts';

interface CopyDialogProps {
  page: Page;
  otherPages: Page[];
  /** The AOIs that are ticked at first. */
  offered: readonly Aoi[];
  onClose(): void;
}

export function CopyDialog({ page, otherPages, offered, onClose }: CopyDialogProps) {
  const [names, setNames] = useState(offered.map(({ name }) => name));
  const [pageIds, setPageIds] = useState(otherPages.length === 1 ? [otherPages[0]!.id] : []);
  const aois = page.aois.filter(({ name }) => names.includes(name));
  const pages = otherPages.filter(({ id }) => pageIds.includes(id));
  const { replaced, offPage } = describePuttingOn(aois, pages);
  const warnings = [
    replaced && `This replaces ${replaced}.`,
    offPage && `Partly or wholly off the page: ${offPage}.`,
  ];

  function copy() {
    onClose();
    putAois('copy AOIs', aois, pages);
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" disabled={aois.length === 0 || pages.length === 0} onClick={copy}>
        Copy {plural(aois.length, 'AOI')} to {plural(pages.length, 'page')}
      </Button>
    </>
  );
  return (
    <Dialog title={`Copy AOIs from ${page.name}`} size="medium" onClose={onClose} footer={footer}>
      <div className="columns">
        <CheckList
          legend="AOIs"
          options={page.aois.map(({ name }) => [name, name])}
          chosen={names}
          onChange={setNames}
        />
        <CheckList
          legend="To pages"
          options={optionsOf(otherPages)}
          chosen={pageIds}
          onChange={setPageIds}
        />
      </div>
      <Warnings warnings={warnings.filter(Boolean)} />
    </Dialog>
  );
}
