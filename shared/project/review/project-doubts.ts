// The checks that need only the project, and no file. They can follow every edit at once.
import { rectHeight, rectWidth } from '../../common/math/geometry.ts';
import { overlaps } from '../../common/math/time-ranges.ts';
import { baseName, listSome } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import { formatTime } from '../../common/text/time.ts';
import { isViewportTooSmall, viewportOf } from '../../screen-map/calibration/calibration.ts';
import { removedSegmentsOf } from '../edits/decisions.ts';
import { findRow, includedSegments, segmentsOf } from '../lookup.ts';
import type { Project, Recording } from '../model.ts';
import { includedRecordings } from '../recordings.ts';
import { blockingDoubt, type ReviewDoubt } from './doubt.ts';

function noSegmentDoubt(project: Project, recording: Recording): ReviewDoubt {
  const { id, video, search, searchProblem } = recording;
  const doubt = (reason: string, advice: string, kind: 'search' | 'replay') =>
    blockingDoubt('needs-segment', reason, advice, { kind });
  if (segmentsOf(project, id).length + removedSegmentsOf(project, id).length > 0)
    return doubt(
      'It has no segment left: all are excluded, deleted or on an ignored page.',
      'Bring one back, or exclude the recording.',
      'replay',
    );
  if (searchProblem) return doubt(searchProblem, remedy('findVisits'), 'search');
  if (!video) return doubt('It has no segment.', remedy('segmentTimes'), 'replay');
  return search === 'none'
    ? doubt(
        'It has no segment, and its video has not been searched.',
        remedy('findVisits'),
        'search',
      )
    : doubt('Its video shows none of the pages.', remedy('segmentTimes'), 'replay');
}

/** Why the recording's gaze cannot be put on a page yet. */
export function missingStep(project: Project, recording: Recording): ReviewDoubt | undefined {
  const segments = includedSegments(project, recording.id);
  if (segments.length === 0) return noSegmentDoubt(project, recording);
  if (recording.setupId === null)
    return blockingDoubt('needs-setup', 'It has no setup.', remedy('setup'), { kind: 'setup' });
  const atMs = segments.find(({ pageId }) => pageId === null)?.startMs;
  if (atMs === undefined) return undefined;
  const reason = `The segment at ${formatTime(atMs)} has no page.`;
  return blockingDoubt('needs-page', reason, remedy('segmentPage'), { kind: 'replay', atMs });
}

function viewportDoubts(project: Project, { setupId }: Recording): ReviewDoubt[] {
  const setup = findRow(project, 'setups', setupId);
  if (!setup || !isViewportTooSmall(setup.calibration)) return [];
  const viewport = viewportOf(setup.calibration);
  return [
    {
      check: 'viewport',
      severity: 1,
      reason: `The viewport of the setup "${setup.name}" is only ${rectWidth(viewport)} × ${rectHeight(viewport)} px, so almost no gaze is on the page.`,
      advice: "Correct the viewport's edges.",
      fix: { kind: 'setup' },
      status: 'needs-setup',
    },
  ];
}

/** The windows of trials may overlap by design. Visits cannot. */
function overlapDoubts(project: Project, { id }: Recording): ReviewDoubt[] {
  const segments = includedSegments(project, id);
  return segments
    .filter(({ trackerZeroMs }) => trackerZeroMs === null)
    .flatMap((visit) => {
      const other = segments.find((each) => each !== visit && overlaps(each, visit));
      return other ? [Math.max(visit.startMs, other.startMs)] : [];
    })
    .slice(0, 1)
    .map((atMs) => ({
      check: 'overlap',
      severity: 1,
      reason: `Two segments overlap at ${formatTime(atMs, 1)}, so the same gaze is in both.`,
      advice: 'Correct their start and stop, or delete one.',
      fix: { kind: 'replay', atMs },
      status: 'overlap',
    }));
}

/** Without a video or trials, nothing shows when the page was on screen. */
function wholeRecordingDoubts(project: Project, { id, video }: Recording): ReviewDoubt[] {
  const assumed = includedSegments(project, id).find(
    ({ isProposed, trackerZeroMs }) => isProposed && trackerZeroMs === null,
  );
  if (video || !assumed) return [];
  return [
    {
      check: 'whole-recording',
      severity: 0.5,
      reason: 'It has no video and no trials, so the page is assumed to be on screen all the time.',
      advice: `${remedy('segmentTimes')} Or accept it as it is.`,
      fix: { kind: 'replay' },
    },
  ];
}

export function sharersOfVideo(project: Project, { id, video }: Recording): Recording[] {
  return includedRecordings(project).filter(
    (other) => other.id !== id && video && other.video?.sha256 === video.sha256,
  );
}

/** A review can accept this, since one video can cover two gaze files. */
function sharedVideoDoubts(project: Project, recording: Recording): ReviewDoubt[] {
  const others = sharersOfVideo(project, recording).map(({ name }) => name);
  if (others.length === 0) return [];
  return [
    {
      check: 'shared-video',
      severity: 1,
      reason: `Its video, ${baseName(recording.video!.path)}, is the same as the video of ${listSome(others)}.`,
      advice: 'Check which recording the video belongs to, and give the other its own.',
      fix: { kind: 'replay' },
    },
  ];
}

export function projectDoubts(project: Project, recording: Recording): ReviewDoubt[] {
  return [viewportDoubts, overlapDoubts, wholeRecordingDoubts, sharedVideoDoubts].flatMap((check) =>
    check(project, recording),
  );
}
