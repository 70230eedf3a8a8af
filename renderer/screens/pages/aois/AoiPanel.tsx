import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Aoi } from '../../../../shared/aois/aoi.ts';
import { safeFileName } from '../../../../shared/common/text/names.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { api } from '../../../state/api.ts';
import { pickPath } from '../../../state/pick.ts';
import { afterSaving, useProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { IconButton } from '../../../ui/Button.tsx';
import { ItemList } from '../../../ui/ItemList.tsx';
import { Menu, type MenuItem } from '../../../ui/Menu.tsx';
import { putAois } from './aoi-edits.ts';
import { CopyDialog } from './CopyDialog.tsx';

interface AoiPanelProps {
  page: Page;
  selected: Aoi | undefined;
  onSelect(aoi: Aoi): void;
  onAdd(): void;
  onRemove(): void;
  /** The fields of the selected AOI. */
  children: ReactNode;
}

async function importAois(page: Page) {
  const file = await pickPath({
    kind: 'file',
    title: 'Choose a file of AOIs',
    extensions: ['json', 'csv', 'tsv', 'xlsx'],
  });
  if (!file) return;
  const { aois, warnings } = await afterSaving(() =>
    api.aois.read.mutate({ file, pageId: page.id }),
  );
  putAois('import AOIs', aois, [page], warnings);
}

async function exportAois(page: Page, extension: string) {
  const suggestedName = `${safeFileName(page.name)}_aois.${extension}`;
  const output = await pickPath({
    kind: 'save',
    title: 'Save the AOIs',
    extensions: [extension],
    suggestedName,
  });
  if (!output) return;
  await afterSaving(() => api.files.saveAois.mutate({ output, pageId: page.id }));
  tell(`Saved ${output}`);
}

export function AoiPanel({ page, selected, onSelect, onAdd, onRemove, children }: AoiPanelProps) {
  const otherPages = useProject().pages.filter(({ id }) => id !== page.id);
  const [copied, setCopied] = useState<readonly Aoi[]>();
  const copies: MenuItem[] = [['All AOIs to other pages…', () => setCopied(page.aois)]];
  if (selected) copies.unshift([`${selected.name} to other pages…`, () => setCopied([selected])]);
  const files: MenuItem[] = [
    ['Import…', () => importAois(page)],
    ['Export as CSV…', () => exportAois(page, 'csv')],
    ['Export for Excel…', () => exportAois(page, 'xlsx')],
    ['Export as JSON…', () => exportAois(page, 'json')],
  ];

  return (
    <div className="panel panel-body aoi-panel">
      <div className="row tight">
        <Menu label="File" items={files} />
        <Menu label="Copy" items={page.aois.length > 0 && otherPages.length > 0 ? copies : []} />
        <span className="grow" />
        <IconButton icon={Plus} label="Add an AOI by numbers" onClick={onAdd} />
        <IconButton
          icon={Trash2}
          label="Delete the AOI"
          keys="Delete"
          disabled={!selected}
          onClick={onRemove}
        />
      </div>
      {page.aois.length === 0 && (
        <p className="hint">
          Click a picture, card or paragraph, type its name, and click the next. For a fixed part,
          draw the AOI where that part is in the page image.
        </p>
      )}
      <ItemList
        items={page.aois}
        selected={selected}
        describe={({ name, tags }, index) => [
          name,
          [tags.join(', '), index + 1].filter(Boolean).join(' · '),
        ]}
        colourOf={({ colour }) => colour}
        onSelect={onSelect}
      />
      {children}
      {copied && (
        <CopyDialog
          page={page}
          otherPages={otherPages}
          offered={copied}
          onClose={() => setCopied(undefined)}
        />
      )}
    </div>
  );
}
