import type { Point, PixelRect } from '../../common/math/geometry.ts';
import { maxBy } from '../../common/math/statistics.ts';
import {
  cutTo,
  hasLength,
  joinTimeRanges,
  lengthMs,
  middleMs,
  touching,
} from '../../common/math/time-ranges.ts';
import { steadyTimeRanges } from '../../correction/place-fixations.ts';
import { placeAt } from '../../correction/place.ts';
import type { CorrectionPlan } from '../../correction/plan.ts';
import { countable } from '../../correction/segment-gaze/counted-time.ts';
import { splitAtMapChanges } from '../../correction/segment-gaze/page-fixations.ts';
import { regionsOf } from '../../correction/segment-gaze/regions.ts';
import {
  clicksOf,
  noGaze,
  seenTime,
  type SegmentGaze,
} from '../../correction/segment-gaze/segment-gaze.ts';
import type { GazeTimeline } from '../../correction/segment-gaze/timeline.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import type { Part } from '../../screen-map/part.ts';
import type { OverlayDetection } from '../../screen-map/scroll/video-track.ts';

/** One detected overlay, or one overlay that the user marked, within a segment. */
export interface Appearance {
  /** The video time at which its picture is taken. */
  atMs: number;
  rect: PixelRect;
  /** By the user, in the replay. */
  isMarked?: boolean;
  /** In the pixels of that picture. */
  segmentGaze: SegmentGaze;
}

interface RecordedGaze {
  data: Pick<GazeData, 'events'>;
  timeline: GazeTimeline;
}

/** All parts of one detection share its number. A part that the user marked is its own source. */
type Source = number | Part;

function sourceOf(part: Part): Source {
  return part.detection ?? part;
}

function timesShown(plan: CorrectionPlan, start: () => SegmentGaze): Map<Source, SegmentGaze> {
  const all = new Map<Source, SegmentGaze>();
  for (const step of steadyTimeRanges(plan, plan)) {
    if (!step.parts) continue;
    for (const { part } of regionsOf(step, middleMs(step), plan)) {
      if (part.layer !== 'overlay') continue;
      const segmentGaze = all.get(sourceOf(part)) ?? start();
      segmentGaze.counted.push({ startMs: step.startMs, stopMs: step.stopMs });
      all.set(sourceOf(part), segmentGaze);
    }
  }
  return all;
}

function addGaze(
  all: Map<Source, SegmentGaze>,
  { data, timeline }: RecordedGaze,
  plan: CorrectionPlan,
): void {
  function onOverlay(point: Point, timeMs: number) {
    const { part } = placeAt(point, timeMs, plan);
    const segmentGaze = part?.layer === 'overlay' && all.get(sourceOf(part));
    return segmentGaze && { segmentGaze, x: point.x + part.shiftX, y: point.y + part.shiftY };
  }

  touching(timeline.screenFixations, plan).forEach((point, fixation) => {
    for (const step of splitAtMapChanges(point, plan)) {
      const hit = onOverlay(point, middleMs(step));
      if (!hit) continue;
      const { segmentGaze, x, y } = hit;
      const last = segmentGaze.pageFixations.at(-1);
      const goesOn = last?.fixation === fixation && last.stopMs === step.startMs;
      const times = { onsetMs: point.startMs, startMs: step.startMs, stopMs: step.stopMs };
      if (goesOn && last.x === x && last.y === y) last.stopMs = step.stopMs;
      else segmentGaze.pageFixations.push({ fixation, ...times, x, y, layer: 'overlay' });
    }
  });

  for (const click of clicksOf(data.events, plan)) {
    const hit = onOverlay(click, click.timeMs);
    if (hit)
      hit.segmentGaze.clicks.push({ timeMs: click.timeMs, x: hit.x, y: hit.y, layer: 'overlay' });
  }
}

/** The overlays that were on the screen in a segment, with the fixations and clicks on each. */
export function appearancesOf(
  recorded: RecordedGaze,
  plan: CorrectionPlan,
  ownStartMs: number,
  detections: readonly OverlayDetection[],
): Appearance[] {
  if (!plan.map.some(({ parts }) => parts)) return [];
  const { timeline } = recorded;
  const own = countable(plan, ownStartMs, timeline.span);
  const valid = cutTo(timeline.valid, [own]);
  const all = timesShown(own, () => noGaze(plan, ownStartMs, timeline.basis));
  if (all.size > 0) addGaze(all, recorded, own);
  return [...all].map(([source, segmentGaze]) => {
    segmentGaze.counted = joinTimeRanges(segmentGaze.counted);
    const seen = seenTime(valid, segmentGaze.pageFixations);
    segmentGaze.seen = cutTo(seen, segmentGaze.counted).filter(hasLength);
    if (typeof source === 'number') {
      const { atMs, rect } = detections[source]!;
      return { atMs, rect, segmentGaze };
    }
    // In the middle of its time, the overlay is least likely to be fading in or out.
    const atMs = middleMs(maxBy(segmentGaze.counted, lengthMs)!);
    return { atMs, rect: source.rect, isMarked: true, segmentGaze };
  });
}
