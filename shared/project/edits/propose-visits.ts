import { roundTo } from '../../common/math/statistics.ts';
import { overlaps, sharesMostTime, type TimeRange } from '../../common/math/time-ranges.ts';
import { plural, uniqueName } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import type { Calibration } from '../../screen-map/calibration/calibration.ts';
import type { Visit } from '../../screen-map/scroll/video-track.ts';
import { shiftDisagreement, type SeenShift } from '../../vision/clock/clock-shift.ts';
import { findRow, segmentsOf, trackedIndexOf } from '../lookup.ts';
import { newRow, type Project, type Recording, type Segment } from '../model.ts';
import { add, applyChanges, remove, update, type Change } from './changes.ts';
import { changeClock } from './clock-changes.ts';
import { decidedTime, isSameSegment } from './decisions.ts';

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

function shiftChanges(project: Project, recording: Recording, seen: SeenShift | null): Change[] {
  const { shiftOrigin } = recording;
  const confirmsMark =
    shiftOrigin === 'mark' && shiftDisagreement(recording.timeShiftMs, seen).length === 0;
  if (!seen || shiftOrigin === 'user' || confirmsMark) return [];
  const { timeShiftMs } = seen;
  if (shiftOrigin === 'video' && timeShiftMs === recording.timeShiftMs) return [];
  return changeClock(project, recording, { timeShiftMs, driftPpm: 0, shiftOrigin: 'video' });
}

/** The scale is set only when a page is first found, so a scale that a person set back stays. */
function scaleChanges(project: Project, { visits, imageScales }: Findings): Change[] {
  return project.pages.flatMap((page) => {
    const index = trackedIndexOf(project, page);
    if (visits.every(({ pageIndex }) => pageIndex !== index)) return [];
    const imageScale = roundTo(imageScales[index]!, 4);
    const wasFound = project.segments.some(
      ({ proposal, trackerZeroMs }) => proposal?.pageId === page.id && trackerZeroMs === null,
    );
    const isUntouched = page.imageScale === 1 && page.aois.length + page.fixedAreas.length === 0;
    return isUntouched && !wasFound && imageScale !== 1
      ? [update('pages', page, { imageScale })]
      : [];
  });
}

/** What is left of a visit beside the decided time. Nothing is left if the decision is about it. */
function undecidedPart(visit: TimeRange, decided: readonly TimeRange[]): TimeRange | undefined {
  if (decided.some((range) => sharesMostTime(range, visit))) return undefined;
  let { startMs, stopMs } = visit;
  for (const range of decided.filter((each) => overlaps(each, visit))) {
    if (range.startMs < visit.startMs) startMs = Math.max(startMs, Math.floor(range.stopMs) + 1);
    else stopMs = Math.min(stopMs, Math.ceil(range.startMs) - 1);
  }
  return stopMs > startMs ? { startMs, stopMs } : undefined;
}

/** The segments to add and to remove. Only segments on which nobody has decided are removed. */
function visitChanges(project: Project, { id: recordingId }: Recording, visits: readonly Visit[]) {
  const decided = decidedTime(project, recordingId);
  const found = visits.flatMap(({ pageIndex, startMs, stopMs }) => {
    const page = project.pages.find((each) => trackedIndexOf(project, each) === pageIndex);
    // The stop is included in a segment, and the frame at a visit's end shows something else.
    const range = { startMs: Math.ceil(startMs), stopMs: Math.ceil(stopMs) - 1 };
    return page ? [{ pageId: page.id, range, free: undecidedPart(range, decided) }] : [];
  });
  const proposed = found.flatMap(({ pageId, free }) =>
    free ? [newRow('segments', { recordingId, pageId, ...free, isProposed: true })] : [],
  );
  const existing = segmentsOf(project, recordingId).filter(({ isProposed }) => isProposed);
  // A repeated proposal keeps its row and id, because the user may have it open.
  const isIn = (others: Segment[], segment: Segment) =>
    others.some((other) => isSameSegment(other, segment));
  // The rest of a visit on which a person has decided stays as it was proposed.
  const isRestOfDecided = (segment: Segment) =>
    found.some(
      ({ pageId, range, free }) => !free && pageId === segment.pageId && overlaps(range, segment),
    ) && proposed.every((each) => !overlaps(each, segment));
  return {
    foundCount: found.length,
    added: proposed.filter((each) => !isIn(existing, each)),
    gone:
      visits.length === 0
        ? []
        : existing.filter((each) => !isIn(proposed, each) && !isRestOfDecided(each)),
  };
}

/** Turns findings into edits. Whatever the user set, deleted or reviewed stays as it is. */
export function proposeVisits(project: Project, recording: Recording, findings: Findings) {
  if (recording.isReviewed)
    return { changes: [], note: 'It is already reviewed, so it was not changed.' };
  const setup = setupChanges(project, recording, findings.calibration);
  const shift = shiftChanges(project, recording, findings.seen);
  const isShiftUnknown = shift.length === 0 && recording.shiftOrigin === 'none';
  const { foundCount, added, gone } = visitChanges(
    applyChanges(project, shift),
    recording,
    findings.visits,
  );
  return {
    changes: [
      ...setup,
      ...shift,
      ...scaleChanges(project, findings),
      ...gone.map((segment) => remove('segments', segment)),
      ...added.map((segment) => add('segments', segment)),
    ],
    note: [
      `${plural(foundCount, 'visit')} found.`,
      shift.length > 0 && `Clock shift set to ${findings.seen!.timeShiftMs} ms.`,
      isShiftUnknown && `The clock shift is unknown. ${remedy('sharedShift')}`,
      setup.length > 0 && recording.setupId === null && 'Viewport taken from the video.',
    ]
      .filter(Boolean)
      .join(' '),
  };
}
