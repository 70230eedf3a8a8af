import { useMemo } from 'react';
import { messageOf } from '../../../../shared/common/errors.ts';
import type { Size } from '../../../../shared/common/math/geometry.ts';
import { extentOf } from '../../../../shared/common/math/statistics.ts';
import { joinTimeRanges } from '../../../../shared/common/math/time-ranges.ts';
import {
  buildOtherSourceMap,
  type CorrectionPlan,
  type CorrectionSettings,
} from '../../../../shared/correction/plan.ts';
import { findPartDoubts } from '../../../../shared/correction/segment-gaze/part-doubts.ts';
import { timelineOf } from '../../../../shared/correction/segment-gaze/timeline.ts';
import { findDifferingFixations } from '../../../../shared/correction/verified-gaze.ts';
import { assumedViewingWarning, basisOf } from '../../../../shared/gaze/fixations/detect.ts';
import type { GazeData } from '../../../../shared/gaze/samples/gaze-data.ts';
import { drawnInOf } from '../../../../shared/project/drawn-in.ts';
import { findRow, segmentsOf } from '../../../../shared/project/lookup.ts';
import type { Recording, Segment } from '../../../../shared/project/model.ts';
import { restartWarning, SegmentPlanner } from '../../../../shared/project/segment-planner.ts';
import { needsVideo, prepareGaze } from '../../../../shared/project/segment-settings.ts';
import {
  inScreenPixels,
  screenOf,
  wholeScreen,
} from '../../../../shared/screen-map/calibration/calibration.ts';
import { findDisagreements, findDoubts, type Doubt } from '../../../../shared/screen-map/doubts.ts';
import { timeRangesOf, type ScreenMap } from '../../../../shared/screen-map/screen-map.ts';
import type { VideoTrack } from '../../../../shared/screen-map/scroll/video-track.ts';
import { useProject } from '../../../state/project.ts';
import { useTrack } from '../../../state/queries.ts';

export interface ReplaySegment {
  segment: Segment;
  /** Missing while the video is being read, or with `problem` saying why. */
  plan?: CorrectionPlan;
  settings?: CorrectionSettings;
  problem?: string;
  /** The map from the source that is not used (wheel or video), if both are available. */
  otherSourceMap?: ScreenMap;
  doubts: Doubt[];
  notes?: string[];
  /** How far the page was scrolled sideways. */
  maxScrollX?: number;
}

const DEFAULT_SCREEN = { width: 1920, height: 1080 };

function planSegment(
  planner: SegmentPlanner,
  recording: Recording,
  segment: Segment,
  data: GazeData,
  track?: VideoTrack,
): ReplaySegment {
  try {
    const waitsForVideo = recording.video && !track && needsVideo(recording, [segment]);
    if (waitsForVideo && segment.pageId !== null && recording.setupId !== null)
      return { segment, doubts: [] };
    const planned = planner.plan(segment);
    const { settings, plan } = planned;
    const otherSourceMap = buildOtherSourceMap(data, settings, planner.maps);
    const disagreements = otherSourceMap ? findDisagreements(plan.map, otherSourceMap, plan) : [];
    // Wheel counting misses keys, scrollbars and touchpads, so it never makes the video uncertain.
    const ofWheel = settings.source === 'wheel' ? disagreements : [];
    const doubts = [...findDoubts(plan.map, plan), ...findPartDoubts(plan), ...ofWheel].sort(
      (a, b) => a.startMs - b.startMs,
    );
    const [, maxScrollX] = extentOf(timeRangesOf(plan.map, plan).map(({ scrollX = 0 }) => scrollX));
    return {
      segment,
      settings,
      plan,
      otherSourceMap,
      doubts,
      maxScrollX,
      notes: restartWarning(planned),
    };
  } catch (error) {
    return { segment, problem: messageOf(error), doubts: [] };
  }
}

/** The recording as the export corrects it, calculated in the window so that edits show at once. */
export function useReplay(recording: Recording, raw: GazeData, video: Size | undefined) {
  const project = useProject();
  const setup = findRow(project, 'setups', recording.setupId);
  const trackQuery = useTrack(recording, video !== undefined);
  const track = trackQuery.data;
  const { fixationMethod, fillGaps } = recording;
  const calibration = setup?.calibration ?? track?.calibration;
  const { width, height } = calibration
    ? screenOf(calibration)
    : (raw.screen ?? video ?? DEFAULT_SCREEN);

  const prepared = useMemo(() => {
    const screen = { width, height };
    const onWholeScreen = () => inScreenPixels(raw, wholeScreen(screen));
    try {
      if (!setup) return { screen, data: onWholeScreen(), notes: [] };
      const { data, source } = prepareGaze(raw, { fixationMethod, fillGaps }, setup);
      return { screen, data, basis: basisOf(source), notes: assumedViewingWarning(source) };
    } catch (error) {
      return { screen, data: onWholeScreen(), notes: [messageOf(error)] };
    }
  }, [raw, setup, fixationMethod, fillGaps, width, height]);

  const segments = useMemo(() => {
    const planner = new SegmentPlanner(project, recording, prepared.data, track);
    return segmentsOf(project, recording.id).map((segment) =>
      planSegment(planner, recording, segment, prepared.data, track),
    );
  }, [project, recording, prepared, track]);
  const { timeShiftMs, driftPpm } = recording;
  const timeline = useMemo(
    () => timelineOf(prepared.data, { timeShiftMs, driftPpm }, prepared.basis ?? 'fixations'),
    [prepared, timeShiftMs, driftPpm],
  );
  const differing = useMemo(
    () =>
      joinTimeRanges(
        segments.flatMap(({ plan }) =>
          plan ? findDifferingFixations(timeline.screenFixations, plan) : [],
        ),
      ),
    [segments, timeline],
  );
  const drawnIn = drawnInOf(project, recording, track);
  return { ...prepared, differing, timeline, recording, setup, trackQuery, segments, drawnIn };
}

export type Replay = ReturnType<typeof useReplay>;
