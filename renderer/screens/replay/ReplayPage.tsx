import { PanelsTopLeft } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { Point } from '../../../shared/common/math/geometry.ts';
import { pageFixationsOf } from '../../../shared/correction/segment-gaze/page-fixations.ts';
import { heatmap } from '../../../shared/plots/on-page/heatmaps.ts';
import { pageSize, studyOf } from '../../../shared/project/lookup.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { mainPart } from '../../../shared/screen-map/main-part.ts';
import { centreOnPage, hasPagePosition } from '../../../shared/screen-map/part.ts';
import type { MapStep, ScrollFix } from '../../../shared/screen-map/screen-map.ts';
import { LegendStrip } from '../../components/page-view/layers.tsx';
import { PageView, type Visible } from '../../components/page-view/PageView.tsx';
import type { Playhead } from '../../components/video/playhead.ts';
import { goTo } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice, QueryFailure } from '../../ui/Notice.tsx';
import { Switch } from '../../ui/Tabs.tsx';
import { Fixations, GazeOnPage } from './GazeOnPage.tsx';
import { FrameOnPage } from './map/FrameOnPage.tsx';
import { MapOnPage } from './map/MapOnPage.tsx';
import { useLookedAtPart } from './map/useLookedAtPart.ts';
import type { PartFixing } from './map/usePartFixing.ts';
import { useStep } from './map/useStep.ts';
import { useShownPage } from './model/useShownPage.ts';
import type { Replay, ReplaySegment } from './model/useReplay.ts';

const MODES = [
  ['gaze', 'Gaze'],
  ['heatmap', 'Heatmap'],
] as const;
function describePosition(step: MapStep | undefined): string {
  if (!step) return 'Outside the segment';
  const sideways = step.scrollX ? ` down, ${Math.round(step.scrollX)} px across` : '';
  const scrolled = `Scrolled ${Math.round(step.scrollY)} px${sideways}`;
  return {
    ok: scrolled,
    manual: `${scrolled}, set by you`,
    doubtful: `${scrolled}, uncertain`,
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
          : 'Press I when the page appears and O when it disappears.'}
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
  fixing: PartFixing | undefined;
}

export function ReplayPage({ replay, selected, playhead, fix, onFix, fixing }: ReplayPageProps) {
  const project = useProject();
  const [mode, setMode] = useState<'gaze' | 'heatmap'>('gaze');
  const { page, plan, shownRange, isVersion } = useShownPage(replay, selected, playhead);
  const { data, timeline } = replay;
  const style = studyOf(project).heatmap;
  const step = useStep(playhead, plan);
  const lookedAt = useLookedAtPart(playhead, data, plan);
  const partFix = fixing?.fix && hasPagePosition(fixing.fix) ? fixing.fix : undefined;
  const { basis, screenFixations } = timeline;
  const pageFixations = useMemo(
    () => (plan ? pageFixationsOf(screenFixations, { ...plan, ...shownRange }) : []),
    [screenFixations, plan, shownRange],
  );
  const showsHeat = mode === 'heatmap' && !fix && !partFix;
  const picture = useMemo(
    () =>
      showsHeat && page
        ? heatmap(
            pageSize(page),
            [
              {
                participant: participantOf(replay.recording),
                segmentGaze: { pageFixations, basis },
              },
            ],
            style,
          )
        : undefined,
    [showsHeat, page, replay.recording, pageFixations, basis, style],
  );
  if (!selected || !page)
    return <NoPage hasPages={project.pages.length > 0} hasSegment={selected !== undefined} />;

  const { recording, screen } = replay;
  const pageWidth = pageSize(page).width;
  const main =
    plan && step && !Number.isNaN(step.scrollY) ? mainPart(step, plan.viewport) : undefined;

  function overlay(visible: Visible) {
    if (!plan) return null;
    if (fix) {
      const at = { x: step?.scrollX ?? 0, y: fix.scrollY };
      const move = ({ y }: Point) => onFix({ ...fix, scrollY: Math.max(0, y) });
      return (
        <FrameOnPage
          rect={plan.viewport}
          at={at}
          recording={recording}
          screen={screen}
          playhead={playhead}
          onMove={move}
        />
      );
    }
    if (partFix) {
      const { rect, shiftX, shiftY } = partFix;
      const at = { x: rect[0] + shiftX, y: rect[1] + shiftY };
      const move = ({ x, y }: Point) =>
        fixing?.change({ shiftX: x - rect[0], shiftY: y - rect[1] });
      return (
        <FrameOnPage
          rect={rect}
          at={at}
          recording={recording}
          screen={screen}
          playhead={playhead}
          onMove={move}
        />
      );
    }
    return (
      <>
        <MapOnPage plan={plan} playhead={playhead} main={main} pageWidth={pageWidth} />
        {mode === 'gaze' && (
          <Fixations pageFixations={pageFixations} playhead={playhead} {...visible} />
        )}
        <GazeOnPage data={data} plan={plan} playhead={playhead} />
      </>
    );
  }

  const followed = (!fix && lookedAt) || main;
  const centre = fixing?.focus ?? (followed && centreOnPage(followed));
  return (
    <div className="pane">
      <div className="pane-bar">
        <span className="ellipsis grow" data-testid="position">
          {plan && describePosition(step)}
        </span>
        {isVersion && <span className="hint">This person's own version</span>}
        <Switch label="What to show" value={mode} options={MODES} onChange={setMode} />
      </div>
      <PageView
        key={page.id}
        page={page}
        panels={picture?.panels}
        centreX={centre?.x}
        centreY={centre?.y}
      >
        {overlay}
      </PageView>
      {picture?.legend && style.showLegend && <LegendStrip legend={picture.legend} />}
      {!plan && (
        <div className="floating">
          <Waiting replay={replay} problem={selected.problem} />
        </div>
      )}
    </div>
  );
}
