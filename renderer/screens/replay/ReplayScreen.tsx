import { Film } from 'lucide-react';
import { useMemo } from 'react';
import { toVideoTime } from '../../../shared/gaze/samples/clock.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { Playhead } from '../../components/video/playhead.ts';
import { useSubject } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { useGaze, useVideoDetails, type VideoDetails } from '../../state/queries.ts';
import { Notice, QueryFailure } from '../../ui/Notice.tsx';
import { NoRecordings } from '../recordings/NoRecordings.tsx';
import { ReplayBar } from './ReplayBar.tsx';
import { Workstation } from './Workstation.tsx';

function Loaded({
  recording,
  raw,
  details,
}: {
  recording: Recording;
  raw: GazeData;
  details: VideoDetails | undefined;
}) {
  // Without a video, the timeline is as long as the gaze.
  const startMs = details ? 0 : Math.floor(toVideoTime(recording, raw.timeMs[0]!));
  const lastMs = Math.max(raw.timeMs.at(-1)!, raw.fixations.at(-1)?.endMs ?? -Infinity);
  const stopMs =
    details?.durationMs ?? Math.max(startMs + 1, Math.ceil(toVideoTime(recording, lastMs)));
  const playhead = useMemo(
    () => new Playhead({ startMs, stopMs }, details?.frameTimesMs),
    [startMs, stopMs, details],
  );
  return <Workstation recording={recording} raw={raw} details={details} playhead={playhead} />;
}

function RecordingReplay({ recording }: { recording: Recording }) {
  const gaze = useGaze(recording);
  const video = useVideoDetails(recording);
  const isWaiting = gaze.isPending || (recording.video !== null && video.isPending);
  return (
    <>
      <QueryFailure query={gaze} />
      <QueryFailure query={video} />
      {isWaiting && (
        <div className="empty">
          <Notice kind="busy">Opening {recording.name}…</Notice>
        </div>
      )}
      {!isWaiting && gaze.data && (
        <Loaded recording={recording} raw={gaze.data} details={video.data} />
      )}
    </>
  );
}

export function ReplayScreen() {
  const recording = useSubject('replay', useProject().recordings);
  if (!recording)
    return (
      <NoRecordings icon={Film}>
        Add a gaze file with its screen recording, then set its start and stop here.
      </NoRecordings>
    );
  return (
    <div className="screen replay">
      <ReplayBar recording={recording} />
      <RecordingReplay key={recording.id} recording={recording} />
    </div>
  );
}
