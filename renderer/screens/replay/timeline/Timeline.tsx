import { useQuery } from '@tanstack/react-query';
import {
  Suspense,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type PointerEvent,
} from 'react';
import { useStore } from 'zustand';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import { lengthMs } from '../../../../shared/common/math/time-ranges.ts';
import { filmstripLayout } from '../../../../shared/project/media.ts';
import type { Recording } from '../../../../shared/project/model.ts';
import { maxScrollY } from '../../../../shared/screen-map/scroll/from-wheel.ts';
import { useAnalyses } from '../../../components/plug-in/analysis.ts';
import { useTime, type Playhead } from '../../../components/video/playhead.ts';
import { fetchBytes } from '../../../state/api.ts';
import { useProject } from '../../../state/project.ts';
import { usePreviewUrl, type VideoDetails } from '../../../state/queries.ts';
import { useTheme } from '../../../state/theme.ts';
import { startDrag } from '../../../ui/drag.ts';
import { prepareCanvas, useSize, useWheel } from '../../../ui/hooks.ts';
import type { Replay } from '../model/useReplay.ts';
import { drawTimeline, type Filmstrip } from './draw.ts';
import { eventNear, HoverPreview } from './HoverPreview.tsx';
import { layOutLanes, lostGazeRanges, marksOf, pupilTraceOf } from './lanes.ts';
import { SegmentLane } from './SegmentLane.tsx';
import { scaleOf, type TimeScale, type TimelineView } from './view.ts';

const ADDED_LANE_PX = 22;

function useFilmstrip(
  recording: Recording,
  details: VideoDetails | undefined,
  isBeingRead: boolean,
): Filmstrip | undefined {
  // Reading the video also makes the filmstrip, so this waits until that ends.
  const url = usePreviewUrl(
    recording,
    'filmstrip',
    details !== undefined && !isBeingRead,
    true,
  ).data;
  return useQuery({
    queryKey: ['filmstrip-image', url],
    enabled: url !== undefined,
    queryFn: async () => ({
      url: url!,
      image: await createImageBitmap(new Blob([await fetchBytes(url!)])),
      ...filmstripLayout(details!),
    }),
  }).data;
}

const colours = new Map<string, string>();

/** Looks each colour up once, since a canvas asks for them thousands of times. */
function colourIn(theme: string, name: string): string {
  const key = `${theme} ${name}`;
  if (!colours.has(key))
    colours.set(key, getComputedStyle(document.body).getPropertyValue(`--${name}`));
  return colours.get(key)!;
}

function Cursor({ playhead, scale }: { playhead: Playhead; scale: TimeScale }) {
  return (
    <div
      className="cursor"
      style={{ translate: clamp(scale.toX(useTime(playhead)), -20, scale.width + 20) }}
    />
  );
}

function PanBar({
  scale,
  playhead: { range },
  view,
}: {
  scale: TimeScale;
  playhead: Playhead;
  view: TimelineView;
}) {
  const share = lengthMs(scale) / lengthMs(range);
  return (
    <input
      type="range"
      className="pan"
      aria-label="Pan the timeline"
      min={range.startMs}
      max={range.stopMs - lengthMs(scale)}
      step="any"
      value={scale.startMs}
      disabled={share >= 1}
      style={{ '--thumb': `${Math.max(24, share * scale.width)}px` } as CSSProperties}
      onChange={(event) => view.moveTo(Number(event.target.value))}
    />
  );
}

interface TimelineProps {
  replay: Replay;
  details: VideoDetails | undefined;
  playhead: Playhead;
  view: TimelineView;
  selectedId: string | undefined;
  onSelect(id: string): void;
}

export function Timeline({ replay, details, playhead, view, selectedId, onSelect }: TimelineProps) {
  const { data, recording, segments, differing } = replay;
  const { timeShiftMs, driftPpm } = recording;
  const area = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [hoverX, setHoverX] = useState<number>();
  const { width } = useSize(area);
  const shown = useStore(view.shown);
  const theme = useTheme();
  const filmstrip = useFilmstrip(recording, details, replay.trackQuery.isFetching);
  const scale = useMemo(() => scaleOf(shown, width), [shown, width]);
  const pupil = useMemo(() => pupilTraceOf(data), [data]);
  const hasDiffering = differing.length > 0;
  const { lanes, height } = useMemo(
    () =>
      layOutLanes({
        Video: details !== undefined,
        Differs: hasDiffering,
        Pupil: pupil !== undefined,
      }),
    [details, hasDiffering, pupil],
  );
  const project = useProject();
  const addedLanes = useAnalyses().flatMap(({ lane }) =>
    lane?.isShown(project, recording) ? [lane] : [],
  );
  const lost = useMemo(() => lostGazeRanges(data), [data]);
  const marks = useMemo(
    () => marksOf(data, lost, { timeShiftMs, driftPpm }),
    [data, lost, timeShiftMs, driftPpm],
  );

  useLayoutEffect(() => {
    if (scale.width === 0) return;
    const deepest = Math.max(
      1,
      ...segments.map(({ settings }) =>
        settings ? maxScrollY(settings.pageHeight, settings.calibration) : 0,
      ),
    );
    const drawing = {
      scale,
      lanes,
      marks,
      differing,
      segments,
      filmstrip,
      colour: (name: string) => colourIn(theme, name),
      maxScrollY: deepest,
      maxScrollX: Math.max(0, ...segments.map((each) => each.maxScrollX ?? 0)),
      pupil,
      clock: recording,
      frameTimesMs: playhead.frameTimesMs,
    };
    drawTimeline(prepareCanvas(canvas.current!, { width: scale.width, height }), drawing);
  }, [
    scale,
    lanes,
    height,
    marks,
    differing,
    segments,
    filmstrip,
    playhead,
    theme,
    pupil,
    recording,
  ]);

  const xOf = ({ clientX }: { clientX: number }) =>
    clamp(clientX - area.current!.getBoundingClientRect().left, 0, width);
  useWheel(area, (event) => {
    event.preventDefault();
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
    if (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY))
      view.moveTo(shown.startMs + sideways * scale.msPerPx);
    else view.zoomBy(Math.exp(-event.deltaY / 300), scale.toMs(xOf(event)));
  });

  function scrub(press: PointerEvent) {
    const seek = (event: { clientX: number }) => playhead.seek(scale.toMs(xOf(event)));
    seek(press);
    startDrag(press, { onMove: seek });
  }

  /** Snaps to a nearby event, or else to the frame. */
  function snappedTimeAt(event: { clientX: number }): number {
    const timeMs = scale.toMs(xOf(event));
    const eventMs = eventNear(marks, scale, timeMs)?.startMs;
    return eventMs ?? playhead.snap(timeMs);
  }

  return (
    <section className="timeline" aria-label="Timeline">
      <div className="lane-names" aria-hidden>
        {Object.entries(lanes).map(
          ([name, lane]) =>
            lane.height > 0 && (
              <span key={name} style={{ height: lane.height }}>
                {name}
              </span>
            ),
        )}
        {addedLanes.map(({ title }) => (
          <span key={title} style={{ height: ADDED_LANE_PX }}>
            {title}
          </span>
        ))}
      </div>
      <div className="timeline-main">
        {hoverX !== undefined && (
          <HoverPreview x={hoverX} scale={scale} marks={marks} filmstrip={filmstrip} />
        )}
        <div
          ref={area}
          className="lanes"
          style={{ height: height + addedLanes.length * ADDED_LANE_PX }}
          onPointerDown={scrub}
          onPointerMove={(event) => setHoverX(event.buttons ? undefined : xOf(event))}
          onPointerLeave={() => setHoverX(undefined)}
        >
          <canvas
            ref={canvas}
            role="img"
            aria-label="Filmstrip, scroll position, events, fixations and lost gaze over time"
            data-filmstrip={filmstrip !== undefined}
            style={{ display: 'block', height }}
          />
          {addedLanes.map(({ title, View }) => (
            <Suspense key={title}>
              <View recording={recording} width={width} height={ADDED_LANE_PX} toX={scale.toX} />
            </Suspense>
          ))}
          <SegmentLane
            replay={replay}
            lane={lanes.Segments}
            scale={scale}
            playhead={playhead}
            selectedId={selectedId}
            onSelect={onSelect}
            timeAt={snappedTimeAt}
          />
          <Cursor playhead={playhead} scale={scale} />
        </div>
        <PanBar scale={scale} playhead={playhead} view={view} />
      </div>
    </section>
  );
}
