// Studies that are small enough to work out on paper, held in memory. The screen is 1920 × 1080,
// and the viewport is its lower 1000 rows. Gaze is given in viewport pixels.
import { measurePage, rowsOfSegment } from '../../shared/analyses/aoi/page-measures.ts';
import { courseOfTrial } from '../../shared/analyses/trials/course.ts';
import { ownStartsMs } from '../../shared/correction/segment-gaze/counted-time.ts';
import { segmentGazeOf } from '../../shared/correction/segment-gaze/segment-gaze.ts';
import { timelineOf } from '../../shared/correction/segment-gaze/timeline.ts';
import { applyFixations } from '../../shared/gaze/fixations/apply.ts';
import { basisOf } from '../../shared/gaze/fixations/detect.ts';
import { summarise } from '../../shared/gaze/samples/summary.ts';
import { includedSegments, trackedIndexOf, trialNames } from '../../shared/project/lookup.ts';
import { newRow } from '../../shared/project/model.ts';
import { SegmentPlanner } from '../../shared/project/segment-planner.ts';
import { prepareGaze } from '../../shared/project/segment-settings.ts';
import { includedRecordings } from '../../shared/project/recordings.ts';
import { segmentInfosOf } from '../../shared/results/segment-result.ts';
import { NO_PAGE, UNCLEAR } from '../../shared/screen-map/scroll/video-track.ts';

export const TOP = 80;
export const FULL_HD = {
  screen_width: 1920,
  screen_height: 1080,
  top_left_x: 0,
  top_left_y: TOP,
  bottom_right_x: 1919,
  bottom_right_y: 1079,
  scroll_pixels: 100,
};

export function box(name, x, y, width, height, more) {
  return { name, tags: [], shape: 'rectangle', x, y, width, height, ...more };
}

/**
 * Samples from `fromMs` up to `toMs`. Each of `fixations` is start, stop, x and y. Gaze is lost
 * between them. If `hasFixations` is off, the data has only their samples.
 */
export function gazeData({
  fixations = [],
  fromMs = 0,
  toMs = 10_000,
  stepMs = 10,
  hasFixations = true,
  notches = [],
  clicks = [],
  messages = [],
  ...more
}) {
  const count = Math.round((toMs - fromMs) / stepMs);
  const timeMs = Float64Array.from({ length: count }, (_, row) => fromMs + row * stepMs);
  const fixationAt = (ms) => fixations.find(([startMs, stopMs]) => ms >= startMs && ms < stopMs);
  const events = [
    ...notches.map((ms) => ({
      kind: 'wheel',
      timeMs: Math.abs(ms),
      x: 500,
      y: 500,
      direction: Math.sign(ms),
    })),
    ...clicks.map(([ms, x, y]) => ({ kind: 'click', timeMs: ms, x, y: y + TOP })),
    ...messages.map(([ms, text, trial]) => ({ kind: 'message', timeMs: ms, text, trial })),
  ];
  const data = {
    participant: '',
    frame: 'screen',
    timeMs,
    sourceRow: Uint32Array.from(timeMs.keys()),
    isSample: new Uint8Array(count).fill(1),
    gaze: {
      x: timeMs.map((ms) => fixationAt(ms)?.[2] ?? NaN),
      y: timeMs.map((ms) => fixationAt(ms)?.[3] + TOP),
    },
    isFixationList: false,
    fixations: [],
    events: events.map((event) => ({ ...event, row: -1 })).sort((a, b) => a.timeMs - b.timeMs),
    trials: [],
    ...more,
  };
  const onScreen = fixations.map(([startMs, endMs, x, y]) => ({
    startMs,
    endMs,
    x,
    y: y + TOP,
  }));
  return hasFixations ? applyFixations(data, onScreen) : data;
}

/** Each frame is its time, and its scroll position (or 'blank' or 'away') and, optionally, its parts. */
function trackOf(frames, pageIndex) {
  const layouts = [[], ...new Set(frames.flatMap(([, , parts]) => (parts ? [parts] : [])))];
  const column = (Type, valueOf) => Type.from(frames, valueOf);
  return {
    timeMs: column(Float64Array, ([ms]) => ms),
    endMs: 1e6,
    page: column(Int16Array, ([, y]) => ({ blank: UNCLEAR, away: NO_PAGE })[y] ?? pageIndex),
    scrollX: column(Float64Array, () => 0),
    scrollY: column(Float64Array, ([, y]) => Number(y)),
    confidence: column(Float64Array, () => 1),
    layout: column(Uint32Array, ([, , parts]) => Math.max(0, layouts.indexOf(parts))),
    layouts,
  };
}

const sourceOf = (path, digit = 'a') => ({ path, sha256: digit.repeat(64) });

function addRecording(
  project,
  index,
  {
    name = `P${index + 1}`,
    file,
    variables,
    segments,
    frames,
    calibration,
    recording: fields,
    ...gaze
  },
) {
  const raw = gazeData(gaze);
  const setup = newRow('setups', {
    name: 'Setup',
    calibration: { ...FULL_HD, ...calibration },
    scrollLagMs: 0,
  });
  const recording = newRow('recordings', {
    name,
    variables,
    gaze: sourceOf(file ?? `${name}.csv`),
    video: frames ? sourceOf('video.mp4') : null,
    setupId: setup.id,
    summary: { ...summarise(raw), format: 'paper' },
    ...fields,
  });
  project.setups.push(setup);
  project.recordings.push(recording);
  for (const [startMs, stopMs, { page = 0, ...more } = {}] of segments ?? [
    [0, gaze.toMs ?? 10_000],
  ]) {
    const pageId = project.pages[page].id;
    project.segments.push(
      newRow('segments', { recordingId: recording.id, pageId, startMs, stopMs, ...more }),
    );
  }
  const track = frames && trackOf(frames, trackedIndexOf(project, project.pages[0]));
  return [recording.id, { ...prepareGaze(raw, recording, setup), track }];
}

/** It has two pages of 1920 × 4000. Segments are on the first unless they say otherwise. */
export function paperStudy(people, { aois = [], fixedAreas, counting } = {}) {
  const page = (name) =>
    newRow('pages', {
      name,
      image: sourceOf(`${name}.png`, name),
      imageWidth: 1920,
      imageHeight: 4000,
      aois,
      fixedAreas,
    });
  const project = {
    studies: [newRow('studies', { name: 'Paper', counting })],
    setups: [],
    pages: [page('a'), page('b')],
    recordings: [],
    segments: [],
    overlays: [],
    finds: [],
    removedSegments: [],
  };
  const loaded = new Map(people.map((person, index) => addRecording(project, index, person)));

  const opened = includedRecordings(project).flatMap((recording) => {
    const { data, source, track } = loaded.get(recording.id);
    const segments = includedSegments(project, recording.id);
    const planner = new SegmentPlanner(project, recording, data, track);
    const timeline = timelineOf(data, recording, basisOf(source));
    const starts = ownStartsMs(segments);
    return segments.map((segment) => ({
      ...planner.plan(segment),
      recording,
      data,
      track,
      timeline,
      aois,
      ownStartMs: starts.get(segment.id),
      name: trialNames(project, recording.id).get(segment.id),
      variables: { ...recording.variables, ...segment.variables },
    }));
  });
  const segmentResults = opened
    .filter(({ segment }) => segment.pageId === project.pages[0].id)
    .map(({ recording, segment, data, timeline, plan, ownStartMs }) => ({
      ...segmentInfosOf(project, recording).get(segment.id),
      segmentGaze: segmentGazeOf(data.events, timeline, plan, ownStartMs),
    }));
  const measured = measurePage(project, project.pages[0], segmentResults);
  return {
    project,
    opened,
    segmentResults,
    measured,
    /** For each segment and AOI. */
    measures: segmentResults.flatMap((_, index) =>
      rowsOfSegment(measured, index).map((row) => row.measures),
    ),
    /** For each AOI and group. */
    summaries: measured.summary.map(({ summary }) => summary),
    trialCourses: (settings) => opened.map((trial) => courseOfTrial(trial, settings)),
  };
}

/** The measures of one person's first segment, for one AOI. */
export function measuresOf(person, aoi, options) {
  return paperStudy([person], { ...options, aois: [aoi] }).measures[0];
}
