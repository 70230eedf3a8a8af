import { ArrowUp, Pin, Plus, ScanSearch, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { moveRect, xywhOf } from '../../../../shared/common/math/geometry.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import { getRow, segmentsOf, setupOf } from '../../../../shared/project/lookup.ts';
import type { Page, Project, Recording } from '../../../../shared/project/model.ts';
import { viewportOf } from '../../../../shared/screen-map/calibration/calibration.ts';
import { PageView } from '../../../components/page-view/PageView.tsx';
import { api, finished } from '../../../state/api.ts';
import { changePage } from '../../../state/change-page.ts';
import { goTo } from '../../../state/navigation.ts';
import { afterSaving, currentProject, discard, useProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { EditableBox, rectOf, type XYWH } from '../../../ui/EditableBox.tsx';
import { optionsOf, Select } from '../../../ui/fields.tsx';
import { ItemList } from '../../../ui/ItemList.tsx';
import { Empty } from '../../../ui/Notice.tsx';
import { useShortcuts } from '../../../ui/shortcuts.ts';
import { useSelectedIndex } from '../useSelectedIndex.ts';
import { AreaForm } from './AreaForm.tsx';
import { FramePane } from './FramePane.tsx';
import {
  describeRule,
  ruledAreas,
  toBundles,
  withScreenBox,
  type RuledArea,
} from './ruled-areas.ts';

/** Recordings with a video of this page come first. */
function usableRecordings(project: Project, page: Page): Recording[] {
  const visitors = new Set(
    project.segments
      .filter(({ pageId }) => pageId === page.id)
      .map(({ recordingId }) => recordingId),
  );
  const rank = ({ id, video }: Recording) => (video ? 0 : 2) + (visitors.has(id) ? 0 : 1);
  return project.recordings
    .filter(({ setupId }) => setupId !== null)
    .sort((a, b) => rank(a) - rank(b));
}

async function propose(page: Page, recording: Recording) {
  const { bundles, notes } = await finished(
    afterSaving(() => api.work.proposeAreas.mutate({ recordingId: recording.id, pageId: page.id })),
  );
  const current = getRow(currentProject(), 'pages', page.id);
  const known = new Set(ruledAreas(current.fixedAreas).map(({ screen }) => screen.join()));
  const fresh = ruledAreas(bundles).filter(({ screen }) => !known.has(screen.join()));
  if (fresh.length === 0) return tell('No new fixed area was found.', ...notes);
  if (
    changePage('propose fixed areas', current, {
      fixedAreas: [...current.fixedAreas, ...toBundles(fresh)],
    })
  ) {
    tell(`Added ${plural(fresh.length, 'fixed area')} for you to check.`, ...notes);
  }
}

export function FixedAreasTab({ page }: { page: Page }) {
  const project = useProject();
  const recordings = usableRecordings(project, page);
  const [recordingId, setRecordingId] = useState('');
  const recording = recordings.find(({ id }) => id === recordingId) ?? recordings[0];
  const areas = ruledAreas(page.fixedAreas);
  const [selectedIndex, select] = useSelectedIndex(
    areas.length,
    () => ruledAreas(getRow(currentProject(), 'pages', page.id).fixedAreas).length,
  );
  const selected = areas[selectedIndex];

  const save = (label: string, next: RuledArea[]) =>
    changePage(label, page, { fixedAreas: toBundles(next) });
  const change = (index: number, area: RuledArea) =>
    save('change a fixed area', areas.with(index, area));

  function removeSelected() {
    if (!selected) return;
    const fixedAreas = toBundles(areas.toSpliced(selectedIndex, 1));
    const notice = `Deleted fixed area ${selectedIndex + 1} from ${page.name}.`;
    discard('delete a fixed area', update('pages', page, { fixedAreas }), notice);
  }
  useShortcuts({ remove: removeSelected });

  if (!recording) {
    return (
      <Empty
        icon={Pin}
        title="Fixed areas are drawn on a recording"
        actions={<Button onClick={() => goTo('recordings')}>Go to Recordings</Button>}
      >
        Add a recording and give it a setup. Then mark the parts that do not scroll, such as a
        sticky header.
      </Empty>
    );
  }

  const { calibration } = setupOf(project, recording);
  const viewport = xywhOf(viewportOf(calibration));
  const visit = segmentsOf(project, recording.id).find(({ pageId }) => pageId === page.id);

  /** Its first page position is the one at scroll position 0. */
  function addArea(box: XYWH) {
    const screen = rectOf(box);
    if (
      save('add a fixed area', [
        ...areas,
        { screen, page: moveRect(screen, -viewport.x, -viewport.y) },
      ])
    )
      select(areas.length);
  }

  function raise() {
    if (
      save(
        'reorder fixed areas',
        areas.toSpliced(selectedIndex - 1, 2, selected!, areas[selectedIndex - 1]!),
      )
    )
      select(selectedIndex - 1);
  }

  const boxesOn = (side: 'screen' | 'page', zoom: number) =>
    areas.map((area, index) => (
      <EditableBox
        key={index}
        box={xywhOf(area[side])}
        zoom={zoom}
        label={String(index + 1)}
        isSelected={area === selected}
        canResize={side === 'screen'}
        onSelect={() => select(index)}
        onCommit={(box) =>
          change(
            index,
            side === 'screen' ? withScreenBox(area, box) : { ...area, page: rectOf(box) },
          )
        }
      />
    ));

  return (
    <>
      <FramePane
        recording={recording}
        calibration={calibration}
        onDraw={addArea}
        startMs={visit ? (visit.startMs + visit.stopMs) / 2 : 0}
        tools={
          <Select
            label="Recording"
            isBare
            value={recording.id}
            options={optionsOf(recordings)}
            onChange={setRecordingId}
          />
        }
      >
        {(zoom) => boxesOn('screen', zoom)}
      </FramePane>
      <div className="pane slim">
        <div className="pane-bar hint">Drag each area to its position in the page image.</div>
        <PageView page={page}>{({ zoom }) => boxesOn('page', zoom)}</PageView>
      </div>
      <div className="panel panel-body">
        <div className="row tight">
          <Button
            icon={ScanSearch}
            title="Proposes the parts that stay in place in this video"
            disabled={!recording.video}
            onClick={() => propose(page, recording)}
          >
            Propose
          </Button>
          <span className="grow" />
          <IconButton
            icon={Plus}
            label="Add a fixed area by numbers"
            onClick={() => addArea({ ...viewport, height: 80 })}
          />
          <IconButton
            icon={ArrowUp}
            label="Move up in the list (where areas overlap, the first is used)"
            disabled={!selected || selectedIndex === 0}
            onClick={raise}
          />
          <IconButton
            icon={Trash2}
            label="Delete the fixed area"
            keys="Delete"
            disabled={!selected}
            onClick={removeSelected}
          />
        </div>
        <p className="hint">
          Fixed areas are needed only if the scroll position does not come from a video.
        </p>
        {areas.length === 0 && (
          <p className="hint">
            On the video frame, drag around a part that does not scroll. Or press Propose to find
            such parts.
          </p>
        )}
        <ItemList
          items={areas}
          selected={selected}
          describe={(area, index) => [`Area ${index + 1}`, describeRule(area)]}
          onSelect={(_, index) => select(index)}
        />
        {selected && (
          <AreaForm
            key={selectedIndex}
            area={selected}
            onChange={(area) => change(selectedIndex, area)}
          />
        )}
      </div>
    </>
  );
}
