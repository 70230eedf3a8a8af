import { maxBy } from '../../common/math/statistics.ts';
import {
  lengthMs,
  middleMs,
  totalMs,
  without,
  type TimeRange,
} from '../../common/math/time-ranges.ts';
import { formatPercent, formatSeconds } from '../../common/text/numbers.ts';
import { remedy } from '../../common/text/remedies.ts';
import { formatTime } from '../../common/text/time.ts';
import { emptyRangeProblem, recordingWarnings, scrollWarnings } from '../../correction/checks.ts';
import type { SampleCounts } from '../../correction/count-samples.ts';
import { buildOtherSourceMap } from '../../correction/plan.ts';
import { countedTimeWarnings } from '../../correction/segment-gaze/counted-time.ts';
import { findGazeWhere, isUncertain } from '../../correction/uncertain-gaze.ts';
import { isRefuted, MIN_VERIFIED_SHARE, verifiedShare } from '../../correction/verified-gaze.ts';
import type { GazeData } from '../../gaze/samples/gaze-data.ts';
import { findDisagreements, frameRateWarnings } from '../../screen-map/doubts.ts';
import { findVisits, type VideoTrack } from '../../screen-map/scroll/video-track.ts';
import { decidedTime } from '../edits/decisions.ts';
import { getRow, segmentsOf, setupOf, trackedIndexOf } from '../lookup.ts';
import type { Page, Project, Recording } from '../model.ts';
import { restartWarning, type SegmentPlan } from '../segment-planner.ts';
import { measuredScaleOf, scaleMismatch, unseenSegments } from '../segment-settings.ts';
import { validShare } from '../recordings.ts';
import type { ReviewDoubt } from './doubt.ts';
import { unexplained } from './off-page.ts';
import { splitPageDoubts } from './stitching-doubts.ts';
import { versionDoubts } from './version-doubts.ts';

export interface Checked {
  project: Project;
  recording: Recording;
  raw: GazeData;
  /** In screen pixels. */
  data: GazeData;
  span: TimeRange;
  track: VideoTrack | undefined;
  planned: (SegmentPlan & { ownStartMs: number; counts: SampleCounts })[];
}

/** The least uncertain gaze that is reported. A loading page or a fading dialog causes less. */
const MIN_UNSURE = { share: 0.03, samples: 30 };
const MIN_OFF_PAGE_MS = 3000;
const MIN_OFFERED_MS = 1000;
/** A waiting screen that takes a larger share of a video may really be a page. */
const MAX_SET_ASIDE_SHARE = 0.4;
const MIN_VALID_SHARE = 0.7;
/** Gaze begins a moment after the video in most labs. */
const MIN_WITHOUT_GAZE_MS = 1000;
const MIN_RETIMED_MS = 100;

function inReplay(check: string, severity: number, reason: string, atMs?: number): ReviewDoubt {
  return { check, severity, reason, advice: remedy('replay'), fix: { kind: 'replay', atMs } };
}

/** Wheel counting misses keys, scrollbars and touchpads. A video shows when it did. */
function wheelDisagreements(
  checked: Checked,
  { settings, plan }: SegmentPlan,
  page: Page,
): TimeRange[] {
  const { project, data, track } = checked;
  if (!track || settings.source !== 'wheel') return [];
  const video = { track, pageIndex: trackedIndexOf(project, page) };
  return findDisagreements(plan.map, buildOtherSourceMap(data, { ...settings, video })!, plan);
}

/** They are the same for every visit, so they are listed once. */
function pageDoubts({ project, track, planned }: Checked): ReviewDoubt[] {
  return project.pages.flatMap((page) => {
    const own = planned.filter(({ segment }) => segment.pageId === page.id);
    if (own.length === 0) return [];
    const severity = own.length / planned.length / 2;
    const doubt = (check: string, reason: string, advice = ''): ReviewDoubt => ({
      check,
      severity,
      reason,
      advice,
      fix: { kind: 'pages' },
    });
    const video = track && { track, pageIndex: trackedIndexOf(project, page) };
    const mismatch = scaleMismatch(page, own[0]!.settings.calibration, measuredScaleOf(video));
    const hasGap = page.stitching?.gaps.some(({ isMeasured }) => !isMeasured);
    const gap = `"${page.name}" was stitched from parts that no video frame connects.`;
    return [
      ...(hasGap ? [doubt('stitching', gap, 'Check that they are one page.')] : []),
      ...(mismatch ? [doubt('scale', mismatch.warning)] : []),
    ];
  });
}

function segmentDoubts(checked: Checked): ReviewDoubt[] {
  const { project, recording, data, track, planned, span } = checked;
  const unseen = track ? unseenSegments(project, recording, track) : [];
  const allMs = totalMs(planned.map(({ segment }) => segment)) || 1;
  return planned.flatMap((each): ReviewDoubt[] => {
    const { segment, settings, plan, ownStartMs, counts } = each;
    const page = getRow(project, 'pages', segment.pageId!);
    const share = lengthMs(segment) / allMs;
    const at = (check: string, reason: string, severity: number, atMs = segment.startMs) =>
      inReplay(check, severity, `On "${page.name}" at ${formatTime(atMs, 0)}: ${reason}`, atMs);
    if (unseen.some(({ id }) => id === segment.id))
      return [
        {
          ...at('page-not-seen', 'The video never shows this page during the segment.', 1),
          advice: 'Correct its page or its times.',
          status: 'page-not-seen',
        },
      ];
    if (emptyRangeProblem(data, settings))
      return [
        {
          ...at('no-gaze', 'There is no gaze.', Math.max(0.5, share)),
          advice: 'Check the clock shift.',
        },
      ];

    const unsure = counts.unplaced + counts.doubtful - counts.differs - counts.betweenFrames;
    const unsureShare = unsure / Math.max(1, counts.validGaze);
    const minSamples = Math.min(MIN_UNSURE.samples, counts.validGaze / 4);
    const isUnsure = unsureShare >= MIN_UNSURE.share && unsure >= minSamples;
    const withoutGazeMs = totalMs(without([segment], [span]));
    // A visit that overlaps another is a fault of its own.
    const isOverlappingTrial = segment.trackerZeroMs !== null && ownStartMs > segment.startMs;
    const warnings = {
      scroll: settings.source === 'video' ? [] : scrollWarnings(data, settings, plan),
      'counted-time':
        withoutGazeMs >= MIN_WITHOUT_GAZE_MS || isOverlappingTrial
          ? countedTimeWarnings(segment, ownStartMs, span)
          : [],
      'frame-rate': frameRateWarnings(plan.map, plan),
      'starting-scroll': restartWarning(each),
    };
    const others = Object.entries(warnings).flatMap(([check, reasons]) =>
      reasons.map((reason) => at(check, reason, share / 2)),
    );
    const apart = wheelDisagreements(checked, each, page);
    const apartShare = totalMs(apart) / lengthMs(segment);
    if (apartShare >= MIN_UNSURE.share) {
      const text = `For ${formatSeconds(totalMs(apart), 1)}, the video shows another scroll position than the wheel notches give.`;
      const doubt = at('wheel', text, apartShare * share, maxBy(apart, lengthMs)!.startMs);
      others.push({ ...doubt, advice: 'Take the scroll position from the video.' });
    }
    const verified = verifiedShare([counts]) ?? 1;
    if (verified < MIN_VERIFIED_SHARE && counts.differs >= minSamples) {
      const text = `Only ${formatPercent(verified)} of the gaze is verified. Under the rest, the video shows something other than the page image.`;
      const longest = maxBy(findGazeWhere(data, plan, isRefuted), lengthMs)!;
      others.push(at('not-verified', text, (1 - verified) * share, middleMs(longest)));
    }
    if (!isUnsure) return others;
    const reason = `${formatPercent(unsureShare)} of the gaze could not be placed on the page with confidence.`;
    const longest = maxBy(findGazeWhere(data, plan, isUncertain), lengthMs);
    return [at('uncertain-gaze', reason, unsureShare * share, longest?.startMs), ...others];
  });
}

/** Reports what the video shows outside all segments, unless it is ignored or a short wait. */
function offPageDoubts({ project, recording, track }: Checked): ReviewDoubt[] {
  if (!track || recording.search === 'none') return [];
  // What a person deleted is not in doubt.
  const segments = [...segmentsOf(project, recording.id), ...decidedTime(project, recording.id)];
  const offered = project.finds
    .filter(({ isIgnored }) => !isIgnored)
    .flatMap(({ name, kind, visits, continuesPageId }): ReviewDoubt[] => {
      const own = visits.filter(({ recordingId }) => recordingId === recording.id);
      const shownMs = totalMs(continuesPageId ? own : without(own, segments));
      if (shownMs < (kind === 'page' ? MIN_OFFERED_MS : track.endMs * MAX_SET_ASIDE_SHARE))
        return [];
      const [what, advice] = continuesPageId
        ? ["beyond the end of the page's image", 'Add it to that page.']
        : ['not among the pages', 'Use that page, or ignore it.'];
      const reason = `The participant spent ${formatSeconds(shownMs, 1)} on "${name}", which is ${what}.`;
      const fix = { kind: 'pages', atMs: own[0]!.startMs } as const;
      return [{ check: 'candidate-page', severity: shownMs / track.endMs, reason, advice, fix }];
    });
  const offPage = without(
    [{ startMs: 0, stopMs: track.endMs }],
    [...segments, ...findVisits(track)],
  );
  const long = unexplained(project.finds, recording.id, offPage).filter(
    (timeRange) =>
      lengthMs(timeRange) >= MIN_OFF_PAGE_MS &&
      timeRange.startMs > 0 &&
      timeRange.stopMs < track.endMs,
  );
  const atMs = maxBy(long, lengthMs)?.startMs;
  if (atMs === undefined) return offered;
  const reason = `For ${formatSeconds(totalMs(long), 1)} between its visits, the video shows none of the pages. The longest gap starts at ${formatTime(atMs, 0)}.`;
  return [...offered, inReplay('off-page', totalMs(long) / track.endMs, reason, atMs)];
}

/** A later version can read a file's times better, but the segments were made for the earlier times. */
function retimedDoubts({ recording: { summary }, raw: { timeMs } }: Checked): ReviewDoubt[] {
  const changeMs =
    Math.abs(timeMs[0]! - summary.firstMs) + Math.abs(timeMs.at(-1)! - summary.lastMs);
  if (!(changeMs >= MIN_RETIMED_MS)) return [];
  const reason =
    'This version of Unscroll reads the times of its gaze file differently from the version that added it.';
  const advice =
    'Check its segments and its clock shift, or remove the recording and add it again.';
  return [{ ...inReplay('retimed', 1, reason), advice }];
}

/** All checks except those of the clock. */
export function checkRecording(checked: Checked): ReviewDoubt[] {
  const { project, recording, raw, track } = checked;
  const valid = validShare(recording);
  const ofGaze = recordingWarnings(raw, setupOf(project, recording).calibration);
  const lostGaze = {
    ...inReplay('lost-gaze', (1 - valid) / 4, `Only ${formatPercent(valid)} of its gaze is valid.`),
    advice: 'Accept it, or exclude it.',
  };
  return [
    ...retimedDoubts(checked),
    ...ofGaze.map((reason) => inReplay('gaze-file', 0.7, reason)),
    ...(track?.warnings ?? []).map((reason) => inReplay('video', 0.2, reason)),
    ...(valid < MIN_VALID_SHARE ? [lostGaze] : []),
    ...segmentDoubts(checked),
    ...pageDoubts(checked),
    ...versionDoubts(checked),
    ...offPageDoubts(checked),
    ...splitPageDoubts(project, checked.planned),
  ];
}
