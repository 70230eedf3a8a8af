import { roundTo } from '../../common/math/statistics.ts';
import { plural, uniqueName } from '../../common/text/names.ts';
import type { Calibration } from '../../screen-map/calibration/calibration.ts';
import type { Visit } from '../../screen-map/scroll/video-track.ts';
import { shiftDisagreement, type SeenShift } from '../../vision/clock/clock-shift.ts';
import { findRow, segmentsOf, trackedIndexOf } from '../lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../model.ts';
import { add, remove, update, type Change } from './changes.ts';
import { changeClock } from './clock-changes.ts';

/** What one recording's video shows. Pages are counted as in `trackedImages`. */
export interface Findings {
  visits: Visit[];
  calibration: Calibration | null;
  imageScales: number[];
  seen: SeenShift | null;
}

const FOUND_SETUP = 'Found in the video';

export function setupChanges(
  project: Project,
  recording: Recording,
  calibration: Calibration | null,
): Change[] {
  if (!calibration) return [];
  const own = findRow(project, 'setups', recording.setupId);
  if (own) {
    const isLacking = own.name.startsWith(FOUND_SETUP) && own.calibration.scroll_pixels === null;
    const measured = { ...own.calibration, scroll_pixels: calibration.scroll_pixels };
    return isLacking && measured.scroll_pixels
      ? [update('setups', own, { calibration: measured })]
      : [];
  }
  const viewportKey = (each: Calibration) => JSON.stringify({ ...each, scroll_pixels: null });
  const same = project.setups.find(
    (setup) => viewportKey(setup.calibration) === viewportKey(calibration),
  );
  const name = uniqueName(
    FOUND_SETUP,
    project.setups.map((setup) => setup.name),
  );
  const setup = same ?? newRow('setups', { name, calibration });
  return [
    ...(same ? [] : [add('setups', setup)]),
    update('recordings', recording, { setupId: setup.id }),
  ];
}

function shiftChanges(recording: Recording, kept: Segment[], seen: SeenShift | null): Change[] {
  const { shiftOrigin } = recording;
  const confirmsMark =
    shiftOrigin === 'mark' && shiftDisagreement(recording.timeShiftMs, seen).length === 0;
  if (!seen || shiftOrigin === 'user' || confirmsMark) return [];
  const { timeShiftMs } = seen;
  return changeClock(recording, kept, { timeShiftMs, driftPpm: 0, shiftOrigin: 'video' });
}

function placeOf({ pageId, startMs, stopMs, trackerZeroMs }: Segment): string {
  return [pageId, startMs, stopMs, trackerZeroMs].join();
}

/** Turns findings into edits. Whatever the user set or reviewed stays as it is. */
export function proposeVisits(project: Project, recording: Recording, findings: Findings) {
  if (recording.isReviewed)
    return { changes: [], note: 'It is already reviewed, so it was not changed.' };
  const pageAt = (index: number) =>
    project.pages.find((page) => trackedIndexOf(project, page) === index);
  const existing = segmentsOf(project, recording.id);
  const kept = existing.filter(({ isProposed }) => !isProposed || findings.visits.length === 0);
  const onPages = findings.visits.filter(({ pageIndex }) => pageAt(pageIndex));
  const proposed = onPages
    .filter((visit) =>
      kept.every(({ startMs, stopMs }) => stopMs <= visit.startMs || startMs >= visit.stopMs),
    )
    .map(({ pageIndex, startMs, stopMs }) =>
      newRow('segments', {
        recordingId: recording.id,
        pageId: pageAt(pageIndex)!.id,
        // The stop is included in a segment, and the frame at a visit's end shows something else.
        startMs: Math.ceil(startMs),
        stopMs: Math.ceil(stopMs) - 1,
        isProposed: true,
      }),
    );
  // A repeated proposal keeps its row and id, because the user may have it open.
  const hasEqualIn = (others: Segment[]) => (segment: Segment) =>
    others.some((other) => placeOf(other) === placeOf(segment));
  const gone = existing.filter((each) => !kept.includes(each) && !hasEqualIn(proposed)(each));
  const segments = proposed.filter((each) => !hasEqualIn(existing)(each));
  const rescaled = [...new Set(findings.visits.map(({ pageIndex }) => pageIndex))].flatMap(
    (index) => {
      const [page, imageScale] = [pageAt(index), roundTo(findings.imageScales[index]!, 4)];
      const isUntouched = page?.imageScale === 1 && page.aois.length + page.fixedAreas.length === 0;
      return isUntouched && imageScale !== 1 ? [update('pages', page, { imageScale })] : [];
    },
  );

  const shift = shiftChanges(recording, kept, findings.seen);
  const isShiftUnknown = shift.length === 0 && recording.shiftOrigin === 'none';
  const setup = setupChanges(project, recording, findings.calibration);
  return {
    changes: [
      ...setup,
      ...shift,
      ...rescaled,
      ...gone.map((segment) => remove('segments', segment)),
      ...segments.map((segment) => add('segments', segment)),
    ],
    note: [
      `${plural(onPages.length, 'visit')} found.`,
      shift.length > 0 && `Clock shift set to ${findings.seen!.timeShiftMs} ms.`,
      isShiftUnknown && 'The clock shift is unknown: set it in the replay.',
      setup.length > 0 && recording.setupId === null && 'Viewport taken from the video.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}
