import { memo } from 'react';
import { rectWidth } from '../../../shared/common/math/geometry.ts';
import { firstIndexWhere } from '../../../shared/common/math/search.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import { lengthMs } from '../../../shared/common/math/time-ranges.ts';
import { formatTime } from '../../../shared/common/text/time.ts';
import { isOnPage } from '../../../shared/correction/place-fixations.ts';
import { placeAt } from '../../../shared/correction/place.ts';
import type { CorrectionPlan } from '../../../shared/correction/plan.ts';
import type { PageFixation } from '../../../shared/correction/segment-gaze/page-fixations.ts';
import { gazeAt } from '../../../shared/gaze/samples/gaze-at.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import type { Visible } from '../../components/page-view/PageView.tsx';
import { Playhead, usePlayhead, useTime } from '../../components/video/playhead.ts';
import { GazeTrail, trailTimes } from './GazeOnScreen.tsx';
import { FRAME_ROUNDING_MS } from './map/useStep.ts';

/** Only three batches around the playhead are drawn, because all fixations would hide the page. */
const FIXATION_BATCH = 150;

export const Fixations = memo(function Fixations({
  pageFixations,
  playhead,
  top,
  bottom,
}: Visible & { pageFixations: PageFixation[]; playhead: Playhead }) {
  const batch = usePlayhead(playhead, ({ timeMs }) =>
    Math.floor(
      firstIndexWhere(pageFixations.length, (at) => pageFixations[at]!.stopMs >= timeMs) /
        FIXATION_BATCH,
    ),
  );
  return pageFixations
    .slice(Math.max(0, batch - 1) * FIXATION_BATCH, (batch + 2) * FIXATION_BATCH)
    .map(
      (pageFixation) =>
        isOnPage(pageFixation) &&
        pageFixation.y >= top &&
        pageFixation.y <= bottom && (
          <circle
            key={`${pageFixation.fixation} ${pageFixation.startMs}`}
            className="fixation"
            cx={pageFixation.x}
            cy={pageFixation.y}
            r={clamp(Math.sqrt(lengthMs(pageFixation)), 8, 36)}
            onClick={() => playhead.seek((pageFixation.startMs + pageFixation.stopMs) / 2)}
          >
            <title>{`Fixation ${pageFixation.fixation + 1} at ${formatTime(pageFixation.startMs)}`}</title>
          </circle>
        ),
    );
});

export function GazeOnPage({
  data,
  plan,
  playhead,
}: {
  data: GazeData;
  plan: CorrectionPlan;
  playhead: Playhead;
}) {
  const points = trailTimes(useTime(playhead) + FRAME_ROUNDING_MS).map((timeMs) => {
    const gaze =
      timeMs >= playhead.snap(plan.startMs) && timeMs <= plan.stopMs
        ? gazeAt(data, plan.clock, timeMs)
        : undefined;
    const point = gaze && placeAt(gaze, timeMs, plan);
    return point && isOnPage(point) ? point : undefined;
  });
  return <GazeTrail points={points} radius={rectWidth(plan.viewport) / 60} />;
}
