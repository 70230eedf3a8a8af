import { FolderOpen, X } from 'lucide-react';
import { baseName } from '../../../../shared/common/text/names.ts';
import { EXTENSIONS } from '../../../../shared/gaze/import/pair-files.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import type { Recording, Source } from '../../../../shared/project/model.ts';
import { warningsOf } from '../../../../shared/project/recordings.ts';
import { variableNames, variableOf } from '../../../../shared/project/variables.ts';
import { api } from '../../../state/api.ts';
import { goTo, showMapping } from '../../../state/navigation.ts';
import { pickPath } from '../../../state/pick.ts';
import { afterSaving, discard, edit, useProject } from '../../../state/project.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { Check, optionsOf, Select, TextField } from '../../../ui/fields.tsx';
import { Warnings } from '../../../ui/Notice.tsx';
import { describeSummary, FIXATION_OPTIONS } from '../../recordings/labels.tsx';
import type { Replay } from '../model/useReplay.ts';

function change(recording: Recording, fields: Partial<Recording>): boolean {
  return edit(`change ${recording.name}`, update('recordings', recording, fields));
}

export function SetupSelect({ recording }: { recording: Recording }) {
  const { setups } = useProject();
  if (setups.length === 0) return <Button onClick={() => goTo('setup')}>Add a setup…</Button>;
  return (
    <Select
      label="Setup"
      value={recording.setupId ?? ''}
      options={optionsOf(setups, 'Choose…')}
      onChange={(id) => change(recording, { setupId: id || null })}
    />
  );
}

interface FileRowProps {
  label: string;
  kind: 'gaze' | 'video';
  source: Source | null;
  onChange(source: Source | null): unknown;
}

function FileRow({ label, kind, source, onChange }: FileRowProps) {
  async function choose() {
    const file = await pickPath({
      kind: 'file',
      title: `Choose the ${label.toLowerCase()}`,
      extensions: EXTENSIONS[kind],
    });
    if (file) await onChange(await api.files.describe.mutate({ file, isVideo: kind === 'video' }));
  }
  return (
    <div className="row tight">
      <span className="grow ellipsis" title={source?.path}>
        <span className="hint">{label}:</span> {source ? baseName(source.path) : 'none'}
      </span>
      <IconButton icon={FolderOpen} label={`Choose the ${label.toLowerCase()}`} onClick={choose} />
      <IconButton
        icon={X}
        label={`Remove the ${label.toLowerCase()}`}
        disabled={!source}
        onClick={() => onChange(null)}
      />
    </div>
  );
}

export function DetailsPanel({
  replay,
  videoWarnings,
  onEditDrawnIn,
}: {
  replay: Replay;
  videoWarnings: string[];
  onEditDrawnIn(): void;
}) {
  const { recordings } = useProject();
  const { recording, notes, trackQuery } = replay;
  const isDetected = recording.fixationMethod !== 'auto' || recording.summary.fixations === 0;

  function changeFile(old: Source | null, fields: Partial<Recording>) {
    if (!old) return change(recording, fields);
    const notice = `${recording.name} no longer uses ${baseName(old.path)}. Check its segments and its clock shift.`;
    return discard(
      `change a file of ${recording.name}`,
      update('recordings', recording, fields),
      notice,
    );
  }

  async function setEvents(events: Source | null) {
    const summary = await afterSaving(() =>
      api.files.resummarise.mutate({ recordingId: recording.id, fields: { events } }),
    );
    changeFile(recording.events, { events, summary });
  }

  return (
    <>
      <TextField
        label="Name"
        value={recording.name}
        onCommit={(name) => change(recording, { name })}
      />
      <p className="hint">
        {baseName(recording.gaze.path)}: {describeSummary(recording)}
      </p>
      <Warnings
        warnings={[
          ...warningsOf(recording),
          ...notes,
          ...videoWarnings,
          ...(trackQuery.data?.warnings ?? []),
        ]}
      />
      <div>
        <FileRow
          label="Video"
          kind="video"
          source={recording.video}
          onChange={(video) => changeFile(recording.video, { video, isReviewed: false })}
        />
        <FileRow label="Events file" kind="gaze" source={recording.events} onChange={setEvents} />
      </div>
      <Button onClick={() => showMapping([recording])}>Columns and encoding…</Button>
      {recording.video && <Button onClick={onEditDrawnIn}>Webcam picture or timer…</Button>}
      <SetupSelect recording={recording} />
      <Select
        label="Fixations"
        value={recording.fixationMethod}
        options={FIXATION_OPTIONS}
        onChange={(fixationMethod) => change(recording, { fixationMethod })}
      />
      {isDetected && recording.fixationMethod !== 'idt' && (
        <Check
          label="Fill gaps of up to 75 ms first"
          checked={recording.fillGaps}
          onChange={(fillGaps) => change(recording, { fillGaps })}
        />
      )}
      {variableNames(recordings).map((name) => (
        <TextField
          key={name}
          label={name}
          value={variableOf(recording, name)}
          onCommit={(value) =>
            change(recording, { variables: { ...recording.variables, [name]: value } })
          }
        />
      ))}
      {recording.isReviewed && (
        <Button onClick={() => change(recording, { isReviewed: false })}>
          Mark as not reviewed
        </Button>
      )}
    </>
  );
}
