import { Film } from 'lucide-react';
import { useMemo } from 'react';
import type { RecordingStatus } from '../../../shared/export/status/status.ts';
import { toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import { Playhead } from '../../components/video/playhead.ts';
import { useSubject } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import {
  useFileProblems,
  useGaze,
  useVideoDetails,
  type VideoDetails,
} from '../../state/queries.ts';
import { useStatuses } from '../../state/statuses.ts';
import { Notice, QueryFailure } from '../../ui/Notice.tsx';
import { FileProblems } from '../recordings/FileProblems.tsx';
import { NoRecordings } from '../recordings/NoRecordings.tsx';
import { ReplayBar } from './ReplayBar.tsx';
import { Workstation } from './Workstation.tsx';

function Loaded({
  status,
  raw,
  details,
}: {
  status: RecordingStatus;
  raw: GazeData;
  details: VideoDetails | undefined;
}) {
  const { recording } = status;
  // Without a video, the timeline is as long as the gaze.
  const startMs = details ? 0 : Math.floor(toVideoTime(recording, raw.timeMs[0]!));
  const lastMs = Math.max(raw.timeMs.at(-1)!, raw.fixations.at(-1)?.endMs ?? -Infinity);
  const stopMs =
    details?.durationMs ?? Math.max(startMs + 1, Math.ceil(toVideoTime(recording, lastMs)));
  const playhead = useMemo(
    () => new Playhead({ startMs, stopMs }, details?.frameTimesMs),
    [startMs, stopMs, details],
  );
  return <Workstation status={status} raw={raw} details={details} playhead={playhead} />;
}

function RecordingReplay({ status }: { status: RecordingStatus }) {
  const { recording } = status;
  const { segments } = useProject();
  const isUsed = (id: string) =>
    id === recording.id ||
    segments.some(({ recordingId, pageId }) => recordingId === recording.id && pageId === id);
  const problems = useFileProblems().filter(({ ownerId }) => isUsed(ownerId));
  const gaze = useGaze(recording);
  const video = useVideoDetails(recording);
  const isWaiting = gaze.isPending || (recording.video !== null && video.isPending);
  return (
    <>
      <FileProblems problems={problems} />
      {problems.length === 0 && <QueryFailure query={gaze.error ? gaze : video} />}
      {isWaiting && (
        <div className="empty">
          <Notice kind="busy">Opening {recording.name}…</Notice>
        </div>
      )}
      {!isWaiting && gaze.data && <Loaded status={status} raw={gaze.data} details={video.data} />}
    </>
  );
}

export function ReplayScreen() {
  const recording = useSubject('replay', useProject().recordings);
  const { statuses } = useStatuses();
  if (!recording)
    return (
      <NoRecordings icon={Film}>
        Add a gaze file with its screen recording, then set its start and stop here.
      </NoRecordings>
    );
  return (
    <div className="screen replay">
      <ReplayBar recording={recording} statuses={statuses} />
      <RecordingReplay
        key={recording.id}
        status={statuses.find((each) => each.recording === recording)!}
      />
    </div>
  );
}
