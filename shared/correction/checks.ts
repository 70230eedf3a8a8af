import { screenOf, type Calibration } from '../calibration/calibration.ts';
import { toVideoTime } from '../gaze/clock.ts';
import type { GazeData } from '../gaze/gaze-data.ts';
import { isScrollKeyWarning, scrollKeyWarning, summarise } from '../gaze/summary.ts';
import { roundTo, sum } from '../math/statistics.ts';
import { findDoubts } from '../screen-map/doubts.ts';
import { maxScrollY } from '../scroll/from-wheel.ts';
import type { ScreenMap } from '../screen-map/screen-map.ts';
import { rowRange } from './correct.ts';
import type { CorrectionSettings } from './plan.ts';

/** The cause, where a range holds no row of the recording. */
export function emptyRangeProblem(
  data: GazeData,
  settings: CorrectionSettings,
): string | undefined {
  const { first, end } = rowRange(data, settings);
  if (end > first) return undefined;
  const [fromMs, toMs] = [data.timeMs[0]!, data.timeMs.at(-1)!].map((timeMs) =>
    roundTo(toVideoTime(settings.clock, timeMs), 1),
  );
  return `no row lies between the start and the stop: after the time shift, the rows run from ${fromMs} to ${toMs} ms.`;
}

function wheelWarnings(data: GazeData, settings: CorrectionSettings, map: ScreenMap): string[] {
  const maxY = maxScrollY(settings.pageHeight, settings.calibration);
  if (maxY === 0) return [];
  const events = data.events.filter(({ timeMs }) => {
    const videoMs = toVideoTime(settings.clock, timeMs);
    return videoMs >= settings.startMs && videoMs <= settings.stopMs;
  });
  const warnings = scrollKeyWarning(events);
  if (map.length === 1) {
    warnings.push(
      'No wheel event was counted, so the page is taken never to have scrolled. If it did, take the scroll position from the video.',
    );
  }
  if (settings.startingScrollY > maxY) {
    warnings.push(`The starting scroll lies past the end of the page and was cut to ${maxY} px.`);
  }
  return warnings;
}

/** What the user should know about how the offsets of this range were found. */
export function scrollWarnings(
  data: GazeData,
  settings: CorrectionSettings,
  map: ScreenMap,
): string[] {
  if (settings.source === 'wheel') return wheelWarnings(data, settings, map);
  const { first, end } = rowRange(data, settings);
  const [startMs, stopMs] = [first, end - 1].map((row) =>
    toVideoTime(settings.clock, data.timeMs[row]!),
  );
  const doubts = end > first ? findDoubts(map, { startMs: startMs!, stopMs: stopMs! }) : [];
  const texts = {
    off_page: 'the page was not on the screen. That gaze has no page position',
    unknown: 'the scroll position could not be told. That gaze has no page position',
    doubtful: 'the scroll position is doubtful',
  };
  return Object.entries(texts).flatMap(([status, text]) => {
    const lengths = doubts
      .filter(({ reason }) => reason === status)
      .map((d) => d.stopMs - d.startMs);
    const seconds = roundTo(sum(lengths) / 1000, 1);
    return seconds > 0 ? [`For ${seconds} s ${text} (Scroll.Status is "${status}").`] : [];
  });
}

/** Warnings about the whole recording. Scroll keys matter only within a range that counts notches. */
export function recordingWarnings(data: GazeData, calibration: Calibration): string[] {
  return summarise(data, screenOf(calibration)).warnings.filter(
    (text) => !isScrollKeyWarning(text),
  );
}
