import { useEffect, useRef } from 'react';
import { ITEM_STATUS_LABELS, type SheetEntry } from '../../../../shared/project/item-sheet.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { versionAsPage } from '../../../../shared/project/versions.ts';
import { Button } from '../../../ui/Button.tsx';
import { Crop } from './Crop.tsx';

const CROP = { width: 196, height: 140 };
/** Forty people and a hundred items are too many pictures to show at once. */
const BATCH = 48;

interface ItemGridProps {
  page: Page;
  entries: readonly SheetEntry[];
  selectedIndex: number;
  onSelect(index: number): void;
}

export function ItemGrid({ page, entries, selectedIndex, onSelect }: ItemGridProps) {
  const list = useRef<HTMLUListElement>(null);
  const first = selectedIndex - (selectedIndex % BATCH);
  const end = Math.min(entries.length, first + BATCH);
  useEffect(() => {
    list.current!.children[selectedIndex % BATCH]?.scrollIntoView({ block: 'nearest' });
  }, [selectedIndex]);

  const cells = entries.slice(first, end).map(({ recording, version, aoi, item }, at) => (
    <li key={`${recording.id} ${version.id} ${aoi.name}`}>
      <button
        className={`item-cell is-${item.status}`}
        aria-pressed={first + at === selectedIndex}
        onClick={() => onSelect(first + at)}
      >
        {item.box ? (
          <Crop page={versionAsPage(page, version)} box={item.box} size={CROP} />
        ) : (
          <span className="crop" style={CROP} />
        )}
        <span className="ellipsis">
          <strong>{aoi.name}</strong> · {recording.name}
        </span>
        <span className="item-status">
          {ITEM_STATUS_LABELS[item.status]}
          {item.position && `, position ${item.position}`}
        </span>
      </button>
    </li>
  ));
  return (
    <>
      <div className="pane-bar">
        <span className="hint grow">
          {first + 1} to {end} of {entries.length}, the least sure first
        </span>
        <Button isRepeatable disabled={first === 0} onClick={() => onSelect(first - BATCH)}>
          Previous
        </Button>
        <Button isRepeatable disabled={end === entries.length} onClick={() => onSelect(end)}>
          Next
        </Button>
      </div>
      <ul ref={list} className="item-grid" aria-label="Items as found">
        {cells}
      </ul>
    </>
  );
}
