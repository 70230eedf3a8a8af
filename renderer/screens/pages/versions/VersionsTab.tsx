import { useQuery } from '@tanstack/react-query';
import { Check, Move, SquareDashed, X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { boxOfAoi } from '../../../../shared/aois/aoi.ts';
import { boxFromXywh, xywhOfBox } from '../../../../shared/common/math/boxes.ts';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import {
  decideItem,
  itemSheet,
  type ComparedVersion,
  type SheetEntry,
} from '../../../../shared/project/item-sheet.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { versionAsPage, versionsOfPage } from '../../../../shared/project/versions.ts';
import { PageView } from '../../../components/page-view/PageView.tsx';
import { api, fetchPacked } from '../../../state/api.ts';
import { afterSaving, currentProject, edit, useProject } from '../../../state/project.ts';
import { Button } from '../../../ui/Button.tsx';
import { BoxFields, EditableBox, type XYWH } from '../../../ui/EditableBox.tsx';
import { Empty, Notice, QueryFailure } from '../../../ui/Notice.tsx';
import { useShortcuts } from '../../../ui/shortcuts.ts';
import { Crop } from './Crop.tsx';
import { ItemGrid } from './ItemGrid.tsx';

const REFERENCE = { width: 260, height: 220 };

function useComparedVersions(page: Page) {
  const project = useProject();
  const ids = versionsOfPage(project, page.id).map(({ version }) => version.id);
  // A fix can move the row that a person reached.
  const fixes = project.segments.flatMap((each) => (each.pageId === page.id ? each.fixes : []));
  return useQuery({
    queryKey: ['versions', page.image.sha256, page.imageScale, ids, fixes],
    staleTime: Infinity,
    queryFn: () =>
      fetchPacked<Map<string, ComparedVersion>>(
        afterSaving(() => api.aois.versions.mutate({ pageId: page.id })),
      ),
  });
}

/** An item that was not found starts with its size on the page, at the top of the version. */
function boxToMove({ item, aoi }: SheetEntry): XYWH {
  const { x, y, width, height } = xywhOfBox(item.box ?? boxOfAoi(aoi));
  return {
    x: Math.round(x),
    y: item.box ? Math.round(y) : 0,
    width: Math.round(width),
    height: Math.round(height),
  };
}

function Sheet({ page, entries }: { page: Page; entries: SheetEntry[] }) {
  const [wantedIndex, setIndex] = useState(0);
  const [isMoving, setIsMoving] = useState(false);
  const index = clamp(wantedIndex, 0, entries.length - 1);
  const entry = entries[index]!;
  const { aoi, recording, version } = entry;
  const box = boxToMove(entry);

  function select(next: number) {
    setIsMoving(false);
    setIndex(clamp(next, 0, entries.length - 1));
  }
  function decide(kind: 'confirmed' | 'rejected') {
    edit(
      kind === 'confirmed' ? 'confirm an item' : 'reject an item',
      decideItem(currentProject(), entry, kind),
    );
    select(index + 1);
  }
  const move = (to: XYWH) =>
    edit('move an item', decideItem(currentProject(), entry, 'moved', boxFromXywh(to)));
  useShortcuts({
    confirmItem: () => decide('confirmed'),
    rejectItem: () => decide('rejected'),
    moveItem: () => setIsMoving(!isMoving),
    otherItem: ({ key }) => select(index + (key === 'ArrowLeft' ? -1 : 1)),
  });

  return (
    <>
      <div className="pane">
        {isMoving ? (
          <PageView
            key={version.id}
            page={versionAsPage(page, version)}
            centreY={box.y + box.height / 2}
          >
            {({ zoom }) => (
              <EditableBox box={box} zoom={zoom} label={aoi.name} isSelected onCommit={move} />
            )}
          </PageView>
        ) : (
          <ItemGrid page={page} entries={entries} selectedIndex={index} onSelect={select} />
        )}
      </div>
      <div className="panel panel-body">
        <strong>{aoi.name}, as the page has it</strong>
        <Crop page={page} box={boxOfAoi(aoi)} size={REFERENCE} />
        <Button icon={Check} onClick={() => decide('confirmed')}>
          Confirm for {recording.name} (C)
        </Button>
        <Button icon={Move} aria-pressed={isMoving} onClick={() => setIsMoving(!isMoving)}>
          {isMoving ? 'Back to all items (M)' : 'Move (M)'}
        </Button>
        <Button icon={X} onClick={() => decide('rejected')}>
          Reject (X)
        </Button>
        {isMoving && <BoxFields box={box} onCommit={move} />}
        <p className="hint">
          {isMoving
            ? `This is the page as ${recording.name} saw it. Drag the box onto the item.`
            : 'A doubtful or rejected item has empty measures for that person, and is in no mean. The arrow keys go from item to item.'}
        </p>
      </div>
    </>
  );
}

export function VersionsTab({ page }: { page: Page }) {
  const project = useProject();
  const query = useComparedVersions(page);
  const compared = query.data;
  const entries = useMemo(
    () => compared && itemSheet(project, page, compared),
    [project, page, compared],
  );
  if (page.aois.length === 0) {
    return (
      <Empty icon={SquareDashed} title="No items to look for yet">
        This page differed from person to person. Mark its items once under AOIs. They are then
        found on each person's own page.
      </Empty>
    );
  }
  if (entries?.length) return <Sheet page={page} entries={entries} />;
  return (
    <div className="pane padded stack">
      {query.isPending && <Notice kind="busy">Comparing the versions with the page…</Notice>}
      <QueryFailure query={query} />
    </div>
  );
}
