import { xywhOf, type Point } from '../../../shared/common/math/geometry.ts';
import { gazeAt } from '../../../shared/gaze/samples/gaze-at.ts';
import { viewportOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { useTime, type Playhead } from '../../components/video/playhead.ts';
import type { Replay } from './model/useReplay.ts';

const TRAIL_STEPS = 30;
const TRAIL_STEP_MS = 20;

/** The times of the gaze trail that ends at `timeMs`, the oldest first. */
export function trailTimes(timeMs: number): number[] {
  return Array.from(
    { length: TRAIL_STEPS + 1 },
    (_, step) => timeMs - (TRAIL_STEPS - step) * TRAIL_STEP_MS,
  );
}

/** The last point is the current one. Undefined points are lost gaze. */
export function GazeTrail({ points, radius }: { points: (Point | undefined)[]; radius: number }) {
  const now = points.at(-1);
  const seen = points.filter((point) => point !== undefined);
  return (
    <g className="gaze">
      <polyline points={seen.map(({ x, y }) => `${x},${y}`).join(' ')} />
      {now && <circle cx={now.x} cy={now.y} r={radius} />}
    </g>
  );
}

export function GazeOnScreen({
  replay,
  playhead,
  hasVideo,
}: {
  replay: Replay;
  playhead: Playhead;
  hasVideo: boolean;
}) {
  const { data, recording, setup, screen } = replay;
  const points = trailTimes(useTime(playhead)).map((timeMs) => gazeAt(data, recording, timeMs));
  return (
    <>
      {setup && <rect className="viewport-hint" {...xywhOf(viewportOf(setup.calibration))} />}
      {!hasVideo && (
        <text
          className="screen-note"
          x={screen.width / 2}
          y={screen.height / 2}
          fontSize={screen.width / 45}
        >
          No video. This is the gaze on the screen.
        </text>
      )}
      <GazeTrail points={points} radius={screen.width / 80} />
    </>
  );
}
