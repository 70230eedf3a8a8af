import { totalMs } from '../../shared/common/math/time-ranges.ts';
import { baseName } from '../../shared/common/text/names.ts';
import { includedSegments, segmentsOf, setupOf } from '../../shared/project/lookup.ts';
import type { Recording } from '../../shared/project/model.ts';
import { checkRecording, missingStep } from '../../shared/project/review/check-recording.ts';
import { checkClock, otherVideoDoubt } from '../../shared/project/review/clock-doubts.ts';
import { worstFirst, type Review, type ReviewDoubt } from '../../shared/project/review/doubt.ts';
import { without } from '../../shared/project/review/off-page.ts';
import { lonePageDoubts } from '../../shared/project/review/stitching-doubts.ts';
import { needsVideo } from '../../shared/project/segment-settings.ts';
import { includedRecordings, isBeingSearched } from '../../shared/project/status.ts';
import { findShift } from '../../shared/vision/clock/clock-shift.ts';
import { cachePath, ensureValue, isCached } from '../project/cache.ts';
import { loadGaze, openDataSources } from '../project/derived.ts';
import { correctionInputs, openSegments } from '../project/open-segments.ts';
import { cachedTrack, trackPath } from '../project/tracks.ts';
import type { Workspace } from '../project/workspace.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';

const NOT_TRACKED: ReviewDoubt = {
  severity: 0.5,
  reason: 'Its video has not been searched for the current pages.',
  advice: 'Find the visits.',
  fix: { kind: 'search' },
};

async function checkAlone(workspace: Workspace, recording: Recording) {
  const { project } = workspace;
  const raw = await loadGaze(workspace, recording);
  const opened = await openSegments(workspace, recording, includedSegments(project, recording.id), {
    raw,
  });
  const { data, track, planned, timeline } = opened;
  const clock = track && checkClock(recording, raw, track, setupOf(project, recording).scrollLagMs);
  const others = checkRecording({
    project,
    recording,
    raw,
    data,
    track,
    planned,
    span: timeline.span,
  });
  const whole = track && [{ startMs: 0, stopMs: track.endMs }];
  return {
    doubts: [...(clock?.doubts ?? []), ...others],
    isUnmatched: clock?.isUnmatched ?? false,
    offPageMs: whole ? totalMs(without(whole, segmentsOf(project, recording.id))) : null,
  };
}

/** Looks for swapped videos. Only videos that do not match their own gaze file are tried. */
async function findOwnVideo(workspace: Workspace, recording: Recording, unmatched: Recording[]) {
  const { folder, project } = workspace;
  const others = unmatched.filter((other) => other.video!.sha256 !== recording.video!.sha256);
  const inputs = [
    recording.gaze,
    recording.events,
    recording.participant,
    others.map((other) => trackPath(workspace, other)),
  ];
  const { index } = await ensureValue(cachePath(folder, 'fitting', inputs), async () => {
    const data = await loadGaze(workspace, recording);
    const lagMs = setupOf(project, recording).scrollLagMs;
    const fits = (other: Recording) => {
      const track = cachedTrack(workspace, other);
      return !!track && !!findShift(track, data, lagMs)?.isFirm;
    };
    return { index: others.findIndex(fits) };
  });
  return others[index];
}

async function reviewOne(workspace: Workspace, recording: Recording) {
  const { folder, project } = workspace;
  const stopped = (doubt: ReviewDoubt) => ({
    doubts: [doubt],
    isUnmatched: false,
    offPageMs: null,
  });
  const missing = missingStep(project, recording);
  if (missing) return stopped(missing);
  const segments = includedSegments(project, recording.id);
  if (needsVideo(recording, segments) && !isCached(trackPath(workspace, recording)))
    return stopped(NOT_TRACKED);
  const inputs = [
    correctionInputs(project, recording, segments),
    [recording.shiftOrigin, recording.search, segmentsOf(project, recording.id)],
    project.pages.map(({ name }) => name),
    project.finds.map(({ name, kind, isIgnored, visits }) => [
      name,
      kind,
      isIgnored,
      visits.filter(({ recordingId }) => recordingId === recording.id),
    ]),
  ];
  try {
    await openDataSources(workspace, recording);
    return await ensureValue(cachePath(folder, 'review', inputs), () =>
      checkAlone(workspace, recording),
    );
  } catch (error) {
    return stopped({
      severity: 1,
      reason: describeFailure(error),
      advice: '',
      fix: { kind: 'replay' },
    });
  }
}

/** Checks each recording that is not being searched. It reads no video. */
export async function reviewStudy(
  workspace: Workspace,
  progress: Progress = () => {},
): Promise<Review[]> {
  const recordings = includedRecordings(workspace.project).filter((each) => !isBeingSearched(each));
  const checked = [];
  for (const [index, recording] of recordings.entries()) {
    checked.push({ recording, ...(await reviewOne(workspace, recording)) });
    progress(index / recordings.length);
  }
  const unmatched = checked
    .filter(({ isUnmatched }) => isUnmatched)
    .map(({ recording }) => recording);
  const reviews: Review[] = [];
  for (const { recording, doubts, isUnmatched, offPageMs } of checked) {
    const owner = isUnmatched ? await findOwnVideo(workspace, recording, unmatched) : undefined;
    // A wrong video causes all the other problems, so only it is reported.
    const own = owner
      ? [otherVideoDoubt(owner, baseName(owner.video!.path))]
      : [...doubts, ...lonePageDoubts(workspace.project, recording)];
    reviews.push({ recordingId: recording.id, doubts: worstFirst(own), offPageMs });
  }
  return reviews;
}
