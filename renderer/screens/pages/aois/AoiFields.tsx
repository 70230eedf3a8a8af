import { Expand } from 'lucide-react';
import type { KeyboardEvent, Ref } from 'react';
import { boundsOf, moveAoi, type Aoi } from '../../../../shared/aois/aoi.ts';
import { elementAround } from '../../../../shared/aois/snapping/snap.ts';
import { boxFromXywh, xywhOfBox } from '../../../../shared/common/math/boxes.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { versionsOfPage } from '../../../../shared/project/versions.ts';
import { undo, useProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { Button } from '../../../ui/Button.tsx';
import { BoxFields } from '../../../ui/EditableBox.tsx';
import { NumberField, Select, TextField } from '../../../ui/fields.tsx';
import { changeAoi, renameAoi } from './aoi-edits.ts';
import { ColourField } from './ColourField.tsx';
import { fetchElements } from './page-elements.ts';

const LAYER_OPTIONS = [
  ['', 'The part that the AOI is drawn on'],
  ['fixed', 'Only the fixed part'],
  ['page', 'Only the content that scrolls'],
] as const;

const FOLLOWS_OPTIONS = [
  ['content', 'Its content'],
  ['place', 'Its place, whatever that shows'],
] as const;

interface AoiFieldsProps {
  page: Page;
  index: number;
  nameRef: Ref<HTMLInputElement>;
}

function tagsIn(text: string): string[] {
  const tags = text.split(/[,|]/).map((tag) => tag.trim());
  return tags.filter(Boolean);
}

export function AoiFields({ page, index, nameRef }: AoiFieldsProps) {
  const aoi = page.aois[index]!;
  const bounds = boundsOf(aoi);
  const hasVersions = versionsOfPage(useProject(), page.id).length > 0;
  const change = (fields: Partial<Aoi>) => changeAoi(page, index, fields);

  async function enlarge() {
    const elements = await fetchElements(page, bounds.y + bounds.height / 2);
    const larger = elementAround(elements, boxFromXywh(bounds));
    if (larger) change(xywhOfBox(larger));
    else tell(`No larger element was found around ${aoi.name}.`);
  }

  // The name field has the focus after a click adds an AOI, and Ctrl+Z must still undo that.
  function undoUnlessTyped(event: KeyboardEvent) {
    const { key, ctrlKey, metaKey, shiftKey, target } = event;
    const input = target as HTMLInputElement;
    const isUndo = key.toLowerCase() === 'z' && (ctrlKey || metaKey) && !shiftKey;
    if (!isUndo || input.value !== aoi.name) return;
    // Otherwise Electron's menu would undo a second time.
    event.preventDefault();
    input.blur();
    undo();
  }

  return (
    <>
      <div onKeyDown={undoUnlessTyped}>
        <TextField
          label="Name"
          inputRef={nameRef}
          value={aoi.name}
          onCommit={(name) => renameAoi(page, index, name)}
        />
      </div>
      <TextField
        label="Tags"
        placeholder="Separated by commas"
        value={aoi.tags.join(', ')}
        onCommit={(text) => change({ tags: tagsIn(text) })}
      />
      <ColourField colour={aoi.colour!} onChange={(colour) => change({ colour })} />
      {aoi.shape === 'polygon' ? (
        <div className="columns">
          <NumberField
            label="Left"
            value={bounds.x}
            onCommit={(left) => change(moveAoi(aoi, left - bounds.x, 0))}
          />
          <NumberField
            label="Top"
            value={bounds.y}
            onCommit={(top) => change(moveAoi(aoi, 0, top - bounds.y))}
          />
        </div>
      ) : (
        <>
          <BoxFields box={aoi} onCommit={change} />
          <Button icon={Expand} onClick={enlarge}>
            Enlarge to the outer element
          </Button>
        </>
      )}
      <Select
        label="Where a fixed part covers content, count gaze on"
        value={aoi.layer ?? ''}
        options={LAYER_OPTIONS}
        onChange={(layer) => change({ layer: layer || undefined })}
      />
      {hasVersions && (
        <Select
          label="Where a person's page differs, it follows"
          value={aoi.follows ?? 'content'}
          options={FOLLOWS_OPTIONS}
          onChange={(follows) => change({ follows: follows === 'place' ? follows : undefined })}
        />
      )}
    </>
  );
}
