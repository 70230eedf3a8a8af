import { Ban, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { UserError } from '../../../shared/common/errors.ts';
import { listNames, listSome, plural } from '../../../shared/common/text/names.ts';
import { SCROLL_SOURCES } from '../../../shared/correction/plan.ts';
import { accept, refusalToAccept } from '../../../shared/export/status/queue.ts';
import { STATUS_LABELS } from '../../../shared/export/status/status.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { removeRecording } from '../../../shared/project/edits/removing.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import { showMapping } from '../../state/navigation.ts';
import { discard, edit, useProject } from '../../state/project.ts';
import { checkedStatuses } from '../../state/statuses.ts';
import { AskDialog } from '../../ui/AskDialog.tsx';
import { Button } from '../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { FIXATION_OPTIONS, SOURCE_LABELS } from './labels.tsx';

/** Those that cannot be marked are named, each with its reason. */
async function markReviewed(recordings: Recording[]): Promise<void> {
  const statuses = await checkedStatuses(recordings);
  const fitting = statuses.filter((each) => !refusalToAccept(each));
  edit(`accept ${plural(fitting.length, 'recording')}`, accept(fitting));
  const refused = statuses.filter((each) => !fitting.includes(each));
  if (refused.length === 0) return;
  const reasons = refused.map((each) => `${each.recording.name} (${STATUS_LABELS[each.status]})`);
  throw new UserError(`These were not marked as reviewed: ${listSome(reasons)}.`);
}

export function BulkActions({ recordings }: { recordings: Recording[] }) {
  const project = useProject();
  const [asking, setAsking] = useState<'reason' | 'variable'>();
  const ids = new Set(recordings.map(({ id }) => id));
  const segments = project.segments.filter(({ recordingId }) => ids.has(recordingId));
  const pageless = segments.filter(({ pageId }) => pageId === null);
  const count = plural(recordings.length, 'recording');
  /** It may replace a value that was set for one recording, so it says so and offers undo. */
  const setAll = (
    what: string,
    fields: (recording: Recording) => Partial<Recording>,
    some = recordings,
  ) =>
    discard(
      `change ${plural(some.length, 'recording')}`,
      some.map((recording) => update('recordings', recording, fields(recording))),
      `${what}: ${listNames(some)}.`,
    );
  const setSegments = (what: string, some: Segment[], fields: Partial<Segment>) =>
    discard(
      `change ${plural(some.length, 'segment')}`,
      some.map((segment) => update('segments', segment, fields)),
      `${what} for ${plural(some.length, 'segment')}.`,
    );
  const included = recordings.filter(({ exclusionReason }) => exclusionReason === null);

  const settings: MenuItem[] = [
    ...project.setups.map(({ id, name }): MenuItem => [
      `Setup: ${name}`,
      () => setAll(`The setup is now "${name}"`, () => ({ setupId: id })),
    ]),
    ...SCROLL_SOURCES.map((scrollSource): MenuItem => [
      `Scroll source: ${SOURCE_LABELS[scrollSource]}`,
      () =>
        setSegments(`The scroll source is now "${SOURCE_LABELS[scrollSource]}"`, segments, {
          scrollSource,
        }),
    ]),
    ...FIXATION_OPTIONS.map(([fixationMethod, label]): MenuItem => [
      `Fixations: ${label}`,
      () => setAll(`Fixations are now "${label}"`, () => ({ fixationMethod })),
    ]),
    ...(pageless.length > 0 ? project.pages : []).map(({ id, name }): MenuItem => [
      `Page of segments without one: ${name}`,
      () => setSegments(`The page is now "${name}"`, pageless, { pageId: id }),
    ]),
    ['Variable…', () => setAsking('variable')],
    ['Columns and encoding…', () => showMapping(recordings)],
    ['Reviewed', () => markReviewed(recordings)],
    ['Not reviewed', () => setAll('Marked as not reviewed', () => ({ isReviewed: false }))],
  ];

  function remove() {
    discard(
      `remove ${count}`,
      recordings.flatMap((recording) => removeRecording(project, recording)),
      `Removed ${listNames(recordings)} from the project, with ${plural(segments.length, 'segment')}. The files were not deleted.`,
    );
  }

  return (
    <>
      <strong>{recordings.length} selected</strong>
      <Menu label="Set" icon={SlidersHorizontal} items={settings} />
      {included.length === 0 ? (
        <Button onClick={() => setAll('Included again', () => ({ exclusionReason: null }))}>
          Include again
        </Button>
      ) : (
        <Button icon={Ban} onClick={() => setAsking('reason')}>
          Exclude…
        </Button>
      )}
      <Button variant="danger" icon={Trash2} onClick={remove}>
        Remove
      </Button>
      {asking === 'reason' && (
        <AskDialog
          title={`Exclude ${plural(included.length, 'recording')}`}
          explanation="Excluded recordings stay in the project, are left out of all results, and are listed in the report with the reason."
          labels={['Reason']}
          confirm="Exclude"
          onAnswer={([exclusionReason]) =>
            setAll('Excluded', () => ({ exclusionReason }), included)
          }
          onClose={() => setAsking(undefined)}
        />
      )}
      {asking === 'variable' && (
        <AskDialog
          title={`Set a variable of ${count}`}
          labels={['Variable', 'Value']}
          confirm="Set"
          onAnswer={([name, value]) =>
            setAll(`"${name}" is now "${value}"`, ({ variables }) => ({
              variables: { ...variables, [name!]: value! },
            }))
          }
          onClose={() => setAsking(undefined)}
        />
      )}
    </>
  );
}
