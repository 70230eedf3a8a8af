import { CheckCheck, ChevronLeft, ChevronRight, ScanSearch } from 'lucide-react';
import { UserError } from '../../../shared/common/errors.ts';
import { accept, queueOf, refusalToAccept } from '../../../shared/export/status/queue.ts';
import { withStatus, type RecordingStatus } from '../../../shared/export/status/status.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { includedRecordings, searchableRecordings } from '../../../shared/project/recordings.ts';
import { findVisits } from '../../state/actions.ts';
import { goTo } from '../../state/navigation.ts';
import { edit, useProject } from '../../state/project.ts';
import { checkedStatuses } from '../../state/statuses.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { optionsOf, Select } from '../../ui/fields.tsx';
import { useShortcuts } from '../../ui/shortcuts.ts';
import { StatusBadge } from '../recordings/labels.tsx';

export function ReplayBar({
  recording,
  statuses,
}: {
  recording: Recording;
  statuses: RecordingStatus[];
}) {
  const project = useProject();
  const { recordings } = project;
  const index = recordings.indexOf(recording);
  const { status } = statuses[index]!;
  const included = includedRecordings(project);
  const move = (by: number) => goTo('replay', (recordings[index + by] ?? recording).id);

  async function review() {
    const [own] = await checkedStatuses([recording]);
    if (own && own.status !== 'ready' && own.status !== 'excluded') {
      const refusal = refusalToAccept(own);
      if (refusal)
        throw new UserError(`${recording.name} cannot be marked as reviewed yet. ${refusal}`);
      edit(`mark ${recording.name} as reviewed`, accept([own]));
    }
    const onward = [...recordings.slice(index + 1), ...recordings.slice(0, index)];
    const inDoubt = queueOf(statuses).flatMap((doubt) => doubt.recordings);
    const next = [...inDoubt, ...onward.filter(({ isReviewed }) => !isReviewed)].find(
      (each) => each !== recording && included.includes(each),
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
        isRepeatable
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
        isRepeatable
        disabled={index === recordings.length - 1}
        onClick={() => move(1)}
      />
      <StatusBadge status={status} />
      <span className="grow" />
      <span className="hint">
        {withStatus(statuses, 'ready').length} of {included.length} reviewed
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
