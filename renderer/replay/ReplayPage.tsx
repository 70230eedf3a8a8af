import { PanelsTopLeft } from 'lucide-react';
import { useMemo, useState } from 'react';
import { fixationPieces } from '../../shared/correction/page-fixations.ts';
import { rectHeight, rectWidth } from '../../shared/math/geometry.ts';
import { heatmap } from '../../shared/pictures/heatmaps.ts';
import { findRow, pageSize, studyOf } from '../../shared/project/lookup.ts';
import { stepAt, type ScrollFix, type MapStep } from '../../shared/screen-map/screen-map.ts';
import { PageView, type Visible } from '../page-view/PageView.tsx';
import { LegendCard } from '../page-view/layers.tsx';
import { goTo } from '../state/navigation.ts';
import { useProject } from '../state/project.ts';
import { Button } from '../ui/Button.tsx';
import { Empty, Notice, QueryFailure } from '../ui/Notice.tsx';
import { Switch } from '../ui/Tabs.tsx';
import { usePlayhead, type Playhead } from '../video/playhead.ts';
import { FixOverlay } from './FixOverlay.tsx';
import { Fixations, FRAME_ROUNDING_MS, GazeOnPage } from './GazeOnPage.tsx';
import type { Replay, ReplaySegment } from './useReplay.ts';

const MODES = [
  ['gaze', 'Gaze'],
  ['heatmap', 'Heatmap'],
] as const;
function describePosition(step: MapStep | undefined): string {
  if (!step) return 'Outside the segment';
  const scrolled = `Scrolled ${Math.round(step.scrollY)} px`;
  return {
    ok: scrolled,
    manual: `${scrolled}, set by you`,
    doubtful: `${scrolled}, doubtful`,
    unknown: 'Position unknown',
    off_page: 'The page is not on screen',
  }[step.status];
}

function Waiting({
  replay: { trackQuery },
  problem,
}: {
  replay: Replay;
  problem: string | undefined;
}) {
  if (problem) return <Notice kind="warning">{problem}</Notice>;
  if (trackQuery.isFetching)
    return <Notice kind="busy">Reading the scroll position from the video…</Notice>;
  return <QueryFailure query={trackQuery} />;
}

function NoPage({ hasPages, hasSegment }: { hasPages: boolean; hasSegment: boolean }) {
  if (hasPages) {
    return (
      <Empty icon={PanelsTopLeft} title="No page to show">
        {hasSegment
          ? "Choose this segment's page on the right."
          : 'Press I where the page appears and O where it goes.'}
      </Empty>
    );
  }
  return (
    <Empty
      icon={PanelsTopLeft}
      title="No page yet"
      actions={<Button onClick={() => goTo('pages')}>Go to Pages</Button>}
    >
      Add a screenshot of the page, or stitch one from the video.
    </Empty>
  );
}

interface ReplayPageProps {
  replay: Replay;
  selected: ReplaySegment | undefined;
  playhead: Playhead;
  fix: ScrollFix | undefined;
  onFix(fix: ScrollFix): void;
}

export function ReplayPage({ replay, selected, playhead, fix, onFix }: ReplayPageProps) {
  const project = useProject();
  const [mode, setMode] = useState<'gaze' | 'heatmap'>('gaze');
  const page = findRow(project, 'pages', selected?.segment.pageId ?? null);
  const { data } = replay;
  const plan = selected?.plan;
  const style = studyOf(project).heatmap;
  const step = usePlayhead(playhead, ({ timeMs }) =>
    plan && playhead.isWithin(plan)
      ? stepAt(plan.map, Math.max(timeMs + FRAME_ROUNDING_MS, plan.startMs))
      : undefined,
  );
  const pieces = useMemo(
    () => (plan ? fixationPieces(data, { ...plan, keepOutside: false }) : []),
    [data, plan],
  );
  const showsHeat = mode === 'heatmap' && !fix;
  const picture = useMemo(
    () =>
      showsHeat && page
        ? heatmap(pageSize(page), [{ recordingId: '', looks: { pieces } }], style)
        : undefined,
    [showsHeat, page, pieces, style],
  );
  if (!selected || !page)
    return <NoPage hasPages={project.pages.length > 0} hasSegment={selected !== undefined} />;

  const viewport =
    plan && step && !Number.isNaN(step.scrollY)
      ? {
          y: step.scrollY,
          width: Math.min(rectWidth(plan.viewport), pageSize(page).width),
          height: rectHeight(plan.viewport),
        }
      : undefined;

  function overlay(visible: Visible) {
    if (!plan) return null;
    if (fix)
      return (
        <FixOverlay
          fix={fix}
          viewport={plan.viewport}
          screen={replay.screen}
          playhead={playhead}
          onChange={onFix}
        />
      );
    return (
      <>
        {mode === 'gaze' && <Fixations pieces={pieces} playhead={playhead} {...visible} />}
        {viewport && <rect className={`viewport ${step?.status}`} {...viewport} />}
        <GazeOnPage data={data} plan={plan} playhead={playhead} />
      </>
    );
  }

  return (
    <div className="pane">
      <div className="pane-bar">
        <span className="ellipsis grow" data-testid="position">
          {plan && describePosition(step)}
        </span>
        <Switch label="What to show" value={mode} options={MODES} onChange={setMode} />
      </div>
      <PageView
        key={page.id}
        page={page}
        panels={picture?.panels}
        centreY={viewport && viewport.y + viewport.height / 2}
      >
        {overlay}
      </PageView>
      {picture?.legend && style.showLegend && <LegendCard legend={picture.legend} />}
      {!plan && (
        <div className="floating">
          <Waiting replay={replay} problem={selected.problem} />
        </div>
      )}
    </div>
  );
}
