import { Plus, Trash2 } from 'lucide-react';
import { boundsOf, mergeAois, moveAoi, type Aoi } from '../../../shared/aois/aoi.ts';
import type { Page } from '../../../shared/project/model.ts';
import { plural, safeFileName } from '../../../shared/text/names.ts';
import { api } from '../../state/api.ts';
import { changePage } from '../../state/change-page.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { IconButton } from '../../ui/Button.tsx';
import { BoxFields } from '../../ui/EditableBox.tsx';
import { ItemList } from '../../ui/ItemList.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { NumberField, Select, TextField } from '../../ui/fields.tsx';

interface AoiPanelProps {
  page: Page;
  selected: Aoi | undefined;
  onSelect(aoi: Aoi): void;
  onAdd(): void;
  onChange(aoi: Aoi): boolean;
  onRemove(): void;
}

const LAYER_OPTIONS = [
  ['', 'What it is drawn on'],
  ['fixed', 'Only the fixed part'],
  ['page', 'Only the content that scrolls'],
] as const;

function addTo(page: Page, aois: readonly Aoi[], verb: string): void {
  const merged = mergeAois(page.aois, aois);
  const replaced = page.aois.length + aois.length - merged.length;
  if (!changePage(`${verb} AOIs`, page, { aois: merged })) return;
  tell(
    `${plural(aois.length, 'AOI')} put on ${page.name}${replaced > 0 ? `, replacing ${replaced} of the same name` : ''}.`,
  );
}

async function importAois(page: Page) {
  const file = await pickPath({
    kind: 'file',
    title: 'Choose a file of AOIs',
    extensions: ['json', 'csv', 'tsv', 'xlsx'],
  });
  if (!file) return;
  const { aois, warnings } = await api.files.readAois.mutate(file);
  addTo(page, aois, 'import');
  for (const warning of warnings) tell(warning);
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

function AoiFields({ aoi, onChange }: { aoi: Aoi; onChange(aoi: Aoi): boolean }) {
  const { x, y } = boundsOf(aoi);
  const setTags = (text: string) =>
    onChange({
      ...aoi,
      tags: text
        .split(/[,|]/)
        .map((tag) => tag.trim())
        .filter(Boolean),
    });
  return (
    <>
      <TextField
        label="Name"
        value={aoi.name}
        onCommit={(name) => onChange({ ...aoi, name: name.trim() })}
      />
      <TextField
        label="Tags"
        placeholder="Separated by commas"
        value={aoi.tags.join(', ')}
        onCommit={setTags}
      />
      <Select
        label="Where a fixed part covers content, it means"
        value={aoi.layer ?? ''}
        options={LAYER_OPTIONS}
        onChange={(layer) => onChange({ ...aoi, layer: layer || undefined })}
      />
      {aoi.shape === 'polygon' ? (
        <div className="columns">
          <NumberField
            label="Left"
            value={x}
            onCommit={(left) => onChange(moveAoi(aoi, left - x, 0))}
          />
          <NumberField
            label="Top"
            value={y}
            onCommit={(top) => onChange(moveAoi(aoi, 0, top - y))}
          />
        </div>
      ) : (
        <BoxFields box={aoi} onCommit={(box) => onChange({ ...aoi, ...box })} />
      )}
    </>
  );
}

export function AoiPanel({ page, selected, onSelect, onAdd, onChange, onRemove }: AoiPanelProps) {
  const otherPages = useProject().pages.filter(({ id }) => id !== page.id);
  const copies = otherPages.flatMap((other): MenuItem[] => [
    ...(selected
      ? [[`${selected.name} to ${other.name}`, () => addTo(other, [selected], 'copy')] as MenuItem]
      : []),
    [`All to ${other.name}`, () => addTo(other, page.aois, 'copy')],
  ]);
  const files: MenuItem[] = [
    ['Import…', () => importAois(page)],
    ['Export as CSV…', () => exportAois(page, 'csv')],
    ['Export as JSON…', () => exportAois(page, 'json')],
  ];

  return (
    <div className="panel panel-body">
      <div className="row tight">
        <Menu label="File" items={files} />
        <Menu label="Copy" items={page.aois.length > 0 ? copies : []} />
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
          Choose a shape and drag on the page. An AOI on a fixed part goes where that part is on the
          page.
        </p>
      )}
      <ItemList
        items={page.aois}
        selected={selected}
        describe={({ name, tags }) => [name, tags.join(', ')]}
        onSelect={onSelect}
      />
      {selected && (
        <AoiFields key={page.aois.indexOf(selected)} aoi={selected} onChange={onChange} />
      )}
    </div>
  );
}
