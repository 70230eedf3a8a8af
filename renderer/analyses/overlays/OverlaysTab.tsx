import { MessageSquareDashed } from 'lucide-react';
import { useMemo, useState } from 'react';
import { withDecisions } from '../../../shared/analyses/overlays/decisions.ts';
import { filterOverlay, type Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import {
  readableOverlayMeasures,
  readableOverlaySummary,
} from '../../../shared/analyses/overlays/tables.ts';
import { messageOf } from '../../../shared/common/errors.ts';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import { FigureButton } from '../../components/figures/FigureDialog.tsx';
import { GazeFilterFields, type ResultsProps } from '../../components/results/GazeFilterFields.tsx';
import { GroupByField } from '../../components/results/GroupByField.tsx';
import { StyleFields } from '../../components/results/StyleFields.tsx';
import { useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Select } from '../../ui/fields.tsx';
import { Empty, Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';
import { overlaysApi } from './api.ts';
import { OverlayDecisions } from './OverlayDecisions.tsx';
import { OverlayHeatmap } from './OverlayHeatmap.tsx';
import { OverlayList } from './OverlayList.tsx';
import { useOverlays } from './useOverlays.ts';

const VIEWS = [
  ['summary', 'Across participants'],
  ['segments', 'For each segment'],
] as const;
type View = (typeof VIEWS)[number][0];

interface ResultsOfOverlay {
  overlay: Overlay;
  gazeFilter: GazeFilter;
  view: View;
}

function OverlayResults({ overlay, gazeFilter, view }: ResultsOfOverlay) {
  const project = useProject();
  const { chosen, problem } = useMemo(() => {
    try {
      return { chosen: filterOverlay(overlay, gazeFilter) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }, [overlay, gazeFilter]);
  if (!chosen) return <Notice kind="warning">{problem}</Notice>;

  const table =
    view === 'summary'
      ? readableOverlaySummary(project, [chosen])
      : readableOverlayMeasures(project, chosen);
  return (
    <>
      <Warnings warnings={poolingNotes(chosen.segmentResults)} />
      <OverlayHeatmap overlay={chosen} />
      {overlay.isDismissed ? (
        <Notice kind="info">
          This overlay is dismissed, and the gaze on it is in no result. If it is a part of the
          page, give it its position on the page in the replay.
        </Notice>
      ) : (
        <DataTable label="Measures of the overlay" {...table} />
      )}
    </>
  );
}

/** Shows the overlays of the whole study, because one banner can appear on many pages. */
export function OverlaysTab({ gazeFilter, onGazeFilter }: ResultsProps) {
  const project = useProject();
  const query = useOverlays();
  const [selectedPicture, setSelectedPicture] = useState<string>();
  const [view, setView] = useState<View>('summary');
  const { found, problems = [] } = query.data ?? {};
  const overlays = useMemo(() => withDecisions(project, found ?? []), [project, found]);
  const selected = overlays.find(({ picture }) => picture === selectedPicture) ?? overlays[0];
  const select = ({ picture }: Overlay) => setSelectedPicture(picture);

  return (
    <>
      <div className="pane padded stack overlay-results">
        {query.isPending && <Notice kind="busy">Looking for overlays…</Notice>}
        <QueryFailure query={query} />
        <Warnings warnings={problems} />
        {selected && <OverlayResults overlay={selected} gazeFilter={gazeFilter} view={view} />}
        {query.data && !selected && (
          <Empty icon={MessageSquareDashed} title="No overlays">
            Cookie bars, dialogs and menus that are in a video and not in the page's image are
            listed here. Find the visits under Recordings first. If one is missed, mark it as an
            overlay in the replay.
          </Empty>
        )}
      </div>
      {selected && (
        <div className="panel panel-body">
          <OverlayList overlays={overlays} selected={selected} onSelect={select} />
          <OverlayDecisions
            key={selected.picture}
            overlays={overlays}
            overlay={selected}
            onSelect={select}
          />
          <Select label="Table" value={view} options={VIEWS} onChange={setView} />
          <GazeFilterFields gazeFilter={gazeFilter} onGazeFilter={onGazeFilter} />
          {view === 'summary' && <GroupByField />}
          <StyleFields />
          <hr />
          <FigureButton
            stem={`${selected.name}_heatmap`}
            make={(request) =>
              overlaysApi.overlayFigure.mutate({
                ...request,
                picture: selected.picture,
                audience: gazeFilter,
              })
            }
          />
        </div>
      )}
    </>
  );
}
