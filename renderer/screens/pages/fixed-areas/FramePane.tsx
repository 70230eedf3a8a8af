import { useEffect, useMemo, useRef, type ReactNode } from 'react';
import { xywhOf } from '../../../../shared/common/math/geometry.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import type { Recording } from '../../../../shared/project/model.ts';
import {
  screenOf,
  viewportOf,
  type Calibration,
} from '../../../../shared/screen-map/calibration/calibration.ts';
import { Playhead, useTime } from '../../../components/video/playhead.ts';
import { VideoView } from '../../../components/video/VideoView.tsx';
import { useVideoDetails } from '../../../state/queries.ts';
import { boxBetween, useDragged, type XYWH } from '../../../ui/EditableBox.tsx';
import { useSize } from '../../../ui/hooks.ts';
import { QueryFailure } from '../../../ui/Notice.tsx';

interface FramePaneProps {
  recording: Recording;
  calibration: Calibration;
  startMs: number;
  /** Shown beside the slider. */
  tools: ReactNode;
  onDraw(box: XYWH): void;
  children(zoom: number): ReactNode;
}

/** A frame of a recording to draw on, in screen pixels. Without a video, an empty screen. */
export function FramePane({
  recording,
  calibration,
  startMs,
  tools,
  onDraw,
  children,
}: FramePaneProps) {
  const pane = useRef<HTMLDivElement>(null);
  const available = useSize(pane);
  const query = useVideoDetails(recording);
  const details = query.data;
  const screen = screenOf(calibration);
  const playhead = useMemo(
    () => new Playhead({ startMs: 0, stopMs: details?.durationMs ?? 1 }, details?.frameTimesMs),
    [details],
  );
  const timeMs = useTime(playhead);
  const [drawn, draw] = useDragged(onDraw);
  useEffect(() => playhead.seek(startMs), [playhead, startMs]);

  return (
    <div ref={pane} className="pane">
      <div className="pane-bar">
        {tools}
        <input
          type="range"
          className="grow"
          aria-label="Frame"
          max={playhead.range.stopMs}
          value={timeMs}
          step="any"
          disabled={!details}
          onChange={(event) => playhead.seek(Number(event.target.value))}
        />
        <span className="hint">{formatTime(timeMs, 1)}</span>
      </div>
      <QueryFailure query={query} />
      <VideoView
        recording={recording}
        details={details}
        playhead={playhead}
        screen={screen}
        onPress={(press) => draw(press, boxBetween)}
      >
        <rect className="viewport-hint" {...xywhOf(viewportOf(calibration))} />
        {children(Math.max(1, available.width) / screen.width)}
        <g className="region is-selected">{drawn && <rect className="outline" {...drawn} />}</g>
      </VideoView>
    </div>
  );
}
