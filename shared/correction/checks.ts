import { roundTo, sum } from '../common/math/statistics.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { formatPercent } from '../common/text/numbers.ts';
import { markedAs } from '../common/text/remedies.ts';
import { eventsWithin, toVideoTime } from '../gaze/samples/clock.ts';
import type { GazeData } from '../gaze/samples/gaze-data.ts';
import { isScrollKeyWarning, scrollKeyWarning, summarise } from '../gaze/samples/summary.ts';
import { screenOf, type Calibration } from '../screen-map/calibration/calibration.ts';
import { findDoubts, frameRateWarnings } from '../screen-map/doubts.ts';
import { hasPagePosition, type Part } from '../screen-map/part.ts';
import { timeRangesOf, type ScreenMap } from '../screen-map/screen-map.ts';
import { maxScrollY } from '../screen-map/scroll/from-wheel.ts';
import { rowRange } from './correct.ts';
import { countSamples, type SampleCounts } from './count-samples.ts';
import type { CorrectionPlan, CorrectionSettings } from './plan.ts';

/** The cause for an error message, if the range holds no row of the recording. */
export function emptyRangeProblem(
  data: GazeData,
  settings: CorrectionSettings,
): string | undefined {
  const { first, end } = rowRange(data, settings);
  if (end > first) return undefined;
  const [fromMs, toMs] = [data.timeMs[0]!, data.timeMs.at(-1)!].map((timeMs) =>
    roundTo(toVideoTime(settings.clock, timeMs), 1),
  );
  return `no row is between the start and the stop. After the clock shift, the rows go from ${fromMs} to ${toMs} ms.`;
}

function wheelWarnings(data: GazeData, settings: CorrectionSettings, map: ScreenMap): string[] {
  const maxY = maxScrollY(settings.pageHeight, settings.calibration);
  if (maxY === 0) return [];
  const warnings = scrollKeyWarning(eventsWithin(data.events, settings));
  // Only the steps of wheel notches have a row. Fixes of parts add steps without one.
  const isUncounted = map.every(({ firstRow }) => firstRow === undefined);
  if (isUncounted && settings.fixes.length === 0 && !settings.carried) {
    warnings.push(
      'No wheel event was counted, so Unscroll assumes that the page never scrolled. If it did scroll, take the scroll position from the video.',
    );
  }
  if (settings.startingScrollY > maxY) {
    warnings.push(
      `The starting scroll position is past the end of the page and was reduced to ${maxY} px.`,
    );
  }
  return warnings;
}

const MAIN_CONTENT_TEXTS = {
  off_page:
    'the screen did not match the page image: it showed another page, a dialog that fills it, or this page with large changes. That gaze has no page position',
  unknown: 'the scroll position could not be found. That gaze has no page position',
  doubtful: 'the scroll position is uncertain',
};

function secondsOf(timeRanges: readonly TimeRange[]): number {
  return roundTo(sum(timeRanges.map(({ startMs, stopMs }) => stopMs - startMs)) / 1000, 1);
}

function mainContentWarnings(map: ScreenMap, range: TimeRange): string[] {
  const doubts = findDoubts(map, range);
  return Object.entries(MAIN_CONTENT_TEXTS).flatMap(([status, text]) => {
    const seconds = secondsOf(doubts.filter(({ reason }) => reason === status));
    return seconds > 0 ? [`For ${seconds} s ${text}${markedAs('Scroll.Status', status)}.`] : [];
  });
}

const PART_CAUSES = [
  {
    count: 'onOverlay',
    isCause: (part: Part) => part.layer === 'overlay',
    cause:
      'the screen showed something that is not in the page image, such as a banner or a dialog',
    effect: `has no page position${markedAs('Scroll.Layer', 'overlay')}`,
  },
  {
    count: 'onUnknownPart',
    isCause: (part: Part) => part.layer === 'unknown',
    cause: 'a part of the screen could not be placed on the page',
    effect: `has no page position${markedAs('Scroll.Status', 'unknown')}`,
  },
  {
    count: 'onDoubtfulPart',
    isCause: (part: Part) => hasPagePosition(part) && part.status === 'doubtful',
    cause: 'a part of the screen could not be placed on the page with confidence',
    effect: `may be misplaced${markedAs('Scroll.Status', 'doubtful')}`,
  },
] as const;

/** A smaller share would show as 0%, so it gets no warning. The rows are still marked. */
const MIN_SHARE_OF_GAZE = 0.005;

function checkWarnings(counts: SampleCounts): string[] {
  const share = counts.differs / Math.max(1, counts.validGaze);
  if (share < MIN_SHARE_OF_GAZE) return [];
  return [
    `${formatPercent(share)} of the gaze fell where the video shows something other than the page image, and may be misplaced${markedAs('Scroll.Check', 'differs')}.`,
  ];
}

function partWarnings(data: GazeData, plan: CorrectionPlan, range: TimeRange): string[] {
  if (!plan.check && !plan.map.some(({ parts }) => parts)) return [];
  const timeRanges = timeRangesOf(plan.map, range);
  const counts = countSamples(data, plan);
  const ofParts = PART_CAUSES.flatMap(({ count, isCause, cause, effect }) => {
    const share = counts[count] / Math.max(1, counts.validGaze);
    if (share < MIN_SHARE_OF_GAZE) return [];
    const seconds = secondsOf(timeRanges.filter(({ parts }) => parts?.some(isCause)));
    return [
      `For ${seconds} s ${cause}. ${formatPercent(share)} of the gaze fell on it and ${effect}.`,
    ];
  });
  return [...ofParts, ...checkWarnings(counts)];
}

/** What the user should know about how the gaze of this range was placed. */
export function scrollWarnings(
  data: GazeData,
  settings: CorrectionSettings,
  plan: CorrectionPlan,
): string[] {
  const ofWheel = settings.source === 'wheel' ? wheelWarnings(data, settings, plan.map) : [];
  const { first, end } = rowRange(data, settings);
  if (end === first) return ofWheel;
  const timeOf = (row: number) => toVideoTime(settings.clock, data.timeMs[row]!);
  const range = { startMs: timeOf(first), stopMs: timeOf(end - 1) };
  return [
    ...ofWheel,
    ...mainContentWarnings(plan.map, range),
    ...frameRateWarnings(plan.map, range),
    ...partWarnings(data, plan, range),
  ];
}

/** Warnings about the whole recording. Scroll keys are reported per range, for the wheel method. */
export function recordingWarnings(data: GazeData, calibration: Calibration): string[] {
  return summarise(data, screenOf(calibration)).warnings.filter(
    (text) => !isScrollKeyWarning(text),
  );
}
