import { useState } from 'react';
import { UserError } from '../../../shared/common/errors.ts';
import { listSome, plural } from '../../../shared/common/text/names.ts';
import { parseTime } from '../../../shared/common/text/time.ts';
import { forApp } from '../../../shared/export/wording.ts';
import {
  changeClock,
  setUnknownShifts,
  withUnknownShift,
} from '../../../shared/project/edits/clock-changes.ts';
import { swapVideos } from '../../../shared/project/edits/swap-videos.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import type { QueuedDoubt } from '../../../shared/project/review/queue.ts';
import { findVisits } from '../../state/actions.ts';
import { goTo, OVERVIEW, useNavigation } from '../../state/navigation.ts';
import { edit, useProject } from '../../state/project.ts';
import { attempt } from '../../state/toasts.ts';
import { AskDialog } from '../../ui/AskDialog.tsx';
import { Button } from '../../ui/Button.tsx';

const MIN_HIGH_SEVERITY = 0.8;

function buttonFor(
  project: Project,
  { fix, recordings }: QueuedDoubt,
  askForShift: () => void,
): [string, () => unknown] {
  const first = recordings[0]!;
  switch (fix.kind) {
    case 'search':
      return ['Find the visits', () => findVisits(recordings)];
    case 'setup':
      return ['Go to Setup', () => goTo('setup')];
    case 'pages':
      return ['See the pages', () => goTo('pages', OVERVIEW)];
    case 'set-shift':
      return ['Set one shift for all…', askForShift];
    case 'use-shift': {
      const clock = { timeShiftMs: fix.timeShiftMs, shiftOrigin: 'video' } as const;
      const changes = () => recordings.flatMap((each) => changeClock(project, each, clock));
      return [`Use ${fix.timeShiftMs} ms`, () => edit('set the clock shift', changes())];
    }
    case 'take-video': {
      const changes = () =>
        swapVideos(project, first, getRow(project, 'recordings', fix.fromRecordingId));
      return ['Swap the videos', () => edit('swap two videos', changes())];
    }
    case 'replay':
      return [
        'Show in the replay',
        () => {
          useNavigation.setState({ replayAtMs: fix.atMs });
          goTo('replay', first.id);
        },
      ];
  }
}

function ShiftDialog({ onClose }: { onClose(): void }) {
  const project = useProject();
  function setAll(text: string) {
    const shiftMs = parseTime(text);
    if (Number.isNaN(shiftMs))
      throw new UserError(`"${text}" is not a time. Type milliseconds, such as 0 or 1500.`);
    edit('set the clock shifts', setUnknownShifts(project, shiftMs));
  }
  return (
    <AskDialog
      title={`One clock shift for ${plural(withUnknownShift(project).length, 'recording')}`}
      explanation="The eye tracker's time at the video's first frame. Enter 0 if both start together. If the eye tracker logs the computer's clock time, the shift is counted from its first sample."
      labels={['Clock shift (ms)']}
      confirm="Set"
      onAnswer={([text]) => attempt(() => setAll(text!))}
      onClose={onClose}
    />
  );
}

/** The study's items to review, the worst first, each with its fix. */
export function DoubtQueue({ queue, isCurrent }: { queue: QueuedDoubt[]; isCurrent: boolean }) {
  const project = useProject();
  const [isAsking, setIsAsking] = useState(false);
  if (queue.length === 0) return null;
  const rows = queue.map((doubt, index) => {
    const [label, action] = buttonFor(project, doubt, () => setIsAsking(true));
    return (
      <li key={index} className={doubt.severity >= MIN_HIGH_SEVERITY ? 'is-grave' : ''}>
        <strong>
          {listSome(
            doubt.recordings.map(({ name }) => name),
            3,
          )}
        </strong>
        <p>
          {forApp(doubt.reason)} <span className="hint">{forApp(doubt.advice)}</span>
        </p>
        <Button disabled={!isCurrent} onClick={action}>
          {label}
        </Button>
      </li>
    );
  });
  return (
    <section className="doubt-queue" aria-label="Items to review">
      <h2>{plural(queue.length, 'item')} to review, the worst first</h2>
      <ol>{rows}</ol>
      {isAsking && <ShiftDialog onClose={() => setIsAsking(false)} />}
    </section>
  );
}
