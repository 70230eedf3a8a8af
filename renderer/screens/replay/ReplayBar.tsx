import { CheckCheck, ChevronLeft, ChevronRight, ScanSearch } from 'lucide-react';
import { UserError } from '../../../shared/common/errors.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { findRow, segmentsOf } from '../../../shared/project/lookup.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { faultsIn } from '../../../shared/project/review/doubt.ts';
import { passedRecordings, queueOf } from '../../../shared/project/review/queue.ts';
import { unseenSegments } from '../../../shared/project/segment-settings.ts';
import {
  includedRecordings,
  searchableRecordings,
  STATUS_LABELS,
  statusOf,
} from '../../../shared/project/status.ts';
import { findVisits } from '../../state/actions.ts';
import { goTo } from '../../state/navigation.ts';
import { edit, useProject } from '../../state/project.ts';
import { useReviews, useTrack } from '../../state/queries.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { optionsOf, Select } from '../../ui/fields.tsx';
import { useShortcuts } from '../../ui/shortcuts.ts';
import { StatusBadge } from '../recordings/labels.tsx';

export function ReplayBar({ recording }: { recording: Recording }) {
  const project = useProject();
  const { recordings } = project;
  const index = recordings.indexOf(recording);
  const track = useTrack(recording, false).data;
  const hasUnseenPage = track && unseenSegments(project, recording, track).length > 0;
  const { reviews, of } = useReviews(false);
  const isAsChecked =
    JSON.stringify(of && findRow(of, 'recordings', recording.id)) === JSON.stringify(recording);
  const { hasOtherVideo } = faultsIn(
    isAsChecked ? reviews.find(({ recordingId }) => recordingId === recording.id) : undefined,
  );
  const isChecked = of === project && passedRecordings(project, reviews).includes(recording);
  const status = statusOf(recording, segmentsOf(project, recording.id), {
    hasUnseenPage,
    hasOtherVideo,
    isChecked,
  });
  const included = includedRecordings(project);
  const move = (by: number) => goTo('replay', (recordings[index + by] ?? recording).id);

  function review() {
    if (status === 'needs-review' || status === 'checked') {
      edit(
        `mark ${recording.name} as reviewed`,
        update('recordings', recording, { isReviewed: true }),
      );
    } else if (status === 'page-not-seen') {
      throw new UserError(
        `The video of ${recording.name} never shows the page of a segment. Correct that segment's page or times, or exclude it.`,
      );
    } else if (status === 'other-video') {
      throw new UserError(
        `The video of ${recording.name} does not match its gaze file. See the items to review under Recordings.`,
      );
    } else if (status === 'searching') {
      throw new UserError(`The video of ${recording.name} is still being read.`);
    } else if (status !== 'ready' && status !== 'excluded') {
      throw new UserError(
        `${recording.name} cannot be marked as reviewed yet. Its status is "${STATUS_LABELS[status]}".`,
      );
    }
    const onward = [...recordings.slice(index + 1), ...recordings.slice(0, index)];
    const inDoubt = queueOf(project, reviews).flatMap((doubt) => doubt.recordings);
    const next = [...inDoubt, ...onward].find(
      (each) => each !== recording && !each.isReviewed && included.includes(each),
    );
    if (next) goTo('replay', next.id);
    else goTo('recordings');
  }

  useShortcuts({ previousRecording: () => move(-1), nextRecording: () => move(1), review });
  return (
    <div className="tool-bar">
      <IconButton
        icon={ChevronLeft}
        label="Previous recording"
        keys="P"
        disabled={index === 0}
        onClick={() => move(-1)}
      />
      <Select
        label="Recording"
        isBare
        value={recording.id}
        options={optionsOf(recordings)}
        onChange={(id) => goTo('replay', id)}
      />
      <IconButton
        icon={ChevronRight}
        label="Next recording"
        keys="N"
        disabled={index === recordings.length - 1}
        onClick={() => move(1)}
      />
      <StatusBadge status={status} />
      <span className="grow" />
      <span className="hint">
        {included.filter(({ isReviewed }) => isReviewed).length} of {included.length} reviewed
      </span>
      {searchableRecordings(project).includes(recording) && (
        <Button
          icon={ScanSearch}
          title="Proposes segments and the clock shift from the video"
          onClick={() => findVisits([recording])}
        >
          Find visits
        </Button>
      )}
      <Button variant="primary" icon={CheckCheck} onClick={review}>
        Mark reviewed and go to next <kbd aria-hidden>R</kbd>
      </Button>
    </div>
  );
}
