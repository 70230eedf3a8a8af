import { Ban, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { plural } from '../../../shared/common/text/names.ts';
import { SCROLL_SOURCES } from '../../../shared/correction/plan.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { removeRecording } from '../../../shared/project/edits/removing.ts';
import type { Recording, Segment } from '../../../shared/project/model.ts';
import { edit, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { AskDialog } from '../../ui/AskDialog.tsx';
import { Button } from '../../ui/Button.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { FIXATION_OPTIONS, SOURCE_LABELS } from './labels.tsx';

function setSegments(segments: Segment[], fields: Partial<Segment>) {
  edit(
    `change ${plural(segments.length, 'segment')}`,
    segments.map((segment) => update('segments', segment, fields)),
  );
}

export function BulkActions({ recordings }: { recordings: Recording[] }) {
  const project = useProject();
  const [asking, setAsking] = useState<'reason' | 'variable'>();
  const ids = new Set(recordings.map(({ id }) => id));
  const segments = project.segments.filter(({ recordingId }) => ids.has(recordingId));
  const pageless = segments.filter(({ pageId }) => pageId === null);
  const count = plural(recordings.length, 'recording');
  const setAll = (fields: (recording: Recording) => Partial<Recording>) =>
    edit(
      `change ${count}`,
      recordings.map((recording) => update('recordings', recording, fields(recording))),
    );

  const settings: MenuItem[] = [
    ...project.setups.map(({ id, name }): MenuItem => [
      `Setup: ${name}`,
      () => setAll(() => ({ setupId: id })),
    ]),
    ...SCROLL_SOURCES.map((scrollSource): MenuItem => [
      `Scroll source: ${SOURCE_LABELS[scrollSource]}`,
      () => setSegments(segments, { scrollSource }),
    ]),
    ...FIXATION_OPTIONS.map(([fixationMethod, label]): MenuItem => [
      `Fixations: ${label}`,
      () => setAll(() => ({ fixationMethod })),
    ]),
    ...(pageless.length > 0 ? project.pages : []).map(({ id, name }): MenuItem => [
      `Page of segments without one: ${name}`,
      () => setSegments(pageless, { pageId: id }),
    ]),
    ['Variable…', () => setAsking('variable')],
    ['Reviewed', () => setAll(() => ({ isReviewed: true }))],
    ['Not reviewed', () => setAll(() => ({ isReviewed: false }))],
  ];

  function remove() {
    edit(
      `remove ${count}`,
      recordings.flatMap((recording) => removeRecording(project, recording)),
    );
    tell(`Removed ${count} from the project. The files were not deleted. You can undo this.`);
  }

  return (
    <>
      <strong>{recordings.length} selected</strong>
      <Menu label="Set" icon={SlidersHorizontal} items={settings} />
      {recordings.every(({ exclusionReason }) => exclusionReason !== null) ? (
        <Button onClick={() => setAll(() => ({ exclusionReason: null }))}>Include again</Button>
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
          title={`Exclude ${count}`}
          explanation="Excluded recordings stay in the project, are left out of all results, and are listed in the report with the reason."
          labels={['Reason']}
          confirm="Exclude"
          onAnswer={([exclusionReason]) => setAll(() => ({ exclusionReason }))}
          onClose={() => setAsking(undefined)}
        />
      )}
      {asking === 'variable' && (
        <AskDialog
          title={`Set a variable of ${count}`}
          labels={['Variable', 'Value']}
          confirm="Set"
          onAnswer={([name, value]) =>
            setAll(({ variables }) => ({ variables: { ...variables, [name!]: value! } }))
          }
          onClose={() => setAsking(undefined)}
        />
      )}
    </>
  );
}
