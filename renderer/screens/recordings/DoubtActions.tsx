import { useState } from 'react';
import { plural } from '../../../shared/common/text/names.ts';
import { readTime } from '../../../shared/common/text/time.ts';
import { isRefusal } from '../../../shared/common/text/typed-number.ts';
import type { QueuedDoubt } from '../../../shared/export/status/queue.ts';
import {
  changeClock,
  setUnknownShifts,
  withUnknownShift,
} from '../../../shared/project/edits/clock-changes.ts';
import { swapVideos } from '../../../shared/project/edits/swap-videos.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import type { Project } from '../../../shared/project/model.ts';
import { findVisits, relink } from '../../state/actions.ts';
import { goTo, OVERVIEW, useNavigation } from '../../state/navigation.ts';
import { discard, edit, useProject } from '../../state/project.ts';
import { AskDialog } from '../../ui/AskDialog.tsx';
import { Button } from '../../ui/Button.tsx';

export function showInReplay({ fix, recordings }: QueuedDoubt): void {
  useNavigation.setState({ replayAtMs: fix.atMs ?? null });
  goTo('replay', recordings[0]!.id);
}

function buttonFor(
  project: Project,
  { fix, recordings }: QueuedDoubt,
  askForShift: () => void,
): [string, () => unknown] | undefined {
  const first = recordings[0]!;
  switch (fix.kind) {
    case 'search':
      return ['Find the visits', () => findVisits(recordings)];
    case 'setup':
      return ['Go to Setup', () => goTo('setup', first.setupId ?? undefined)];
    case 'pages':
      return ['See the pages', () => goTo('pages', OVERVIEW)];
    case 'relink':
      return ['Relink from a folder…', relink];
    case 'set-shift':
      return ['Set one shift for all…', askForShift];
    case 'use-shift': {
      const clock = { timeShiftMs: fix.timeShiftMs, shiftOrigin: 'video' } as const;
      const changes = () => recordings.flatMap((each) => changeClock(project, each, clock));
      return [`Use ${fix.timeShiftMs} ms`, () => edit('set the clock shift', changes())];
    }
    case 'take-video': {
      const swap = () => {
        const other = getRow(project, 'recordings', fix.fromRecordingId);
        const notice = `${first.name} and ${other.name} have swapped videos and visits. Their clock shifts are found again.`;
        discard('swap two videos', swapVideos(project, first, other), notice);
      };
      return ['Swap the videos', swap];
    }
    case 'replay':
      return undefined;
  }
}

function ShiftDialog({ onClose }: { onClose(): void }) {
  const project = useProject();
  function problemWith([text]: string[]) {
    const shiftMs = readTime(text!);
    return isRefusal(shiftMs) ? shiftMs : undefined;
  }
  const setAll = ([text]: string[]) =>
    edit('set the clock shifts', setUnknownShifts(project, Number(readTime(text!))));
  return (
    <AskDialog
      title={`One clock shift for ${plural(withUnknownShift(project).length, 'recording')}`}
      explanation="The eye tracker's time at the video's first frame. Enter 0 if both start together. If the eye tracker logs the computer's clock time, the shift is counted from its first sample."
      labels={['Clock shift (ms)']}
      confirm="Set"
      problemWith={problemWith}
      onAnswer={setAll}
      onClose={onClose}
    />
  );
}

/** The button that deals with a doubt, if looking at the replay is not all that can be done. */
export function FixButton({ doubt }: { doubt: QueuedDoubt }) {
  const [isAsking, setIsAsking] = useState(false);
  const button = buttonFor(useProject(), doubt, () => setIsAsking(true));
  if (!button) return null;
  const [label, action] = button;
  return (
    <>
      <Button onClick={action}>{label}</Button>
      {isAsking && <ShiftDialog onClose={() => setIsAsking(false)} />}
    </>
  );
}
