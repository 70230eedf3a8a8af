import { FilePlus2, FolderInput, Import, ScanSearch, Table2 } from 'lucide-react';
import { useState } from 'react';
import { nameKey } from '../../../shared/common/text/names.ts';
import { queueOf } from '../../../shared/export/status/queue.ts';
import { STATUS_LABELS, type Status } from '../../../shared/export/status/status.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { searchableRecordings } from '../../../shared/project/recordings.ts';
import { addPages, chooseRecordings, findVisits, importTable } from '../../state/actions.ts';
import { useProject } from '../../state/project.ts';
import { useFileProblems } from '../../state/queries.ts';
import { useStatuses } from '../../state/statuses.ts';
import { Button } from '../../ui/Button.tsx';
import { Select } from '../../ui/fields.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { Empty, QueryFailure } from '../../ui/Notice.tsx';
import { BulkActions } from './BulkActions.tsx';
import { DoubtQueue } from './DoubtQueue.tsx';
import { FileProblems } from './FileProblems.tsx';
import { NextStep } from './NextStep.tsx';
import { RecordingsTable, type RecordingRow } from './RecordingsTable.tsx';

const IMPORTS: MenuItem[] = [
  ['Participant variables…', () => importTable('importVariables')],
  ['Start and stop times…', () => importTable('importSegments')],
  ['Page images…', () => addPages()],
];
const STATUS_OPTIONS: [Status | '', string][] = [
  ['', 'Any status'],
  ...(Object.entries(STATUS_LABELS) as [Status, string][]),
];

function AddButtons() {
  return (
    <>
      <Button icon={FilePlus2} onClick={() => chooseRecordings('files')}>
        Add files…
      </Button>
      <Button icon={FolderInput} onClick={() => chooseRecordings('folder')}>
        Add a folder…
      </Button>
    </>
  );
}

function ProjectActions() {
  const searchable = searchableRecordings(useProject());
  return (
    <>
      <AddButtons />
      <Menu label="Import" icon={Import} items={IMPORTS} />
      <Button
        icon={ScanSearch}
        title="Reads the video of every recording that is not reviewed yet"
        disabled={searchable.length === 0}
        onClick={() => findVisits(searchable)}
      >
        Find visits
      </Button>
    </>
  );
}

export function RecordingsScreen() {
  const project = useProject();
  const problems = useFileProblems();
  const checks = useStatuses();
  const queue = queueOf(checks.statuses);
  const [search, setSearch] = useState('');
  const [status, setStatus] = useState<Status | ''>('');
  const [selectedIds, setSelectedIds] = useState<ReadonlySet<string>>(new Set());

  const byRecording = Map.groupBy(
    project.segments.toSorted((a, b) => a.startMs - b.startMs),
    ({ recordingId }) => recordingId,
  );
  const rows = checks.statuses.map(({ recording, status, review }): RecordingRow => ({
    recording,
    status,
    segments: byRecording.get(recording.id) ?? [],
    offPageMs: review?.offPageMs ?? null,
    verifiedShare: review?.verifiedShare ?? null,
  }));
  const shown = rows.filter(({ recording, status: own }) => {
    const text = [recording.name, ...Object.values(recording.variables)].join('\n');
    return nameKey(text).includes(nameKey(search)) && (status === '' || own === status);
  });
  const selected = shown.map(({ recording }) => recording).filter(({ id }) => selectedIds.has(id));
  const { note } = studyOf(project);

  return (
    <div className="screen padded stack">
      <FileProblems problems={problems} />
      <NextStep statuses={checks.statuses} queue={queue} />
      <QueryFailure query={checks} />
      {/* Missing files are listed once, above. */}
      <DoubtQueue
        queue={queue.filter(({ status }) => status !== 'file-problem' || problems.length === 0)}
      />
      {rows.length === 0 ? (
        <Empty icon={Table2} title="No recordings yet" actions={<AddButtons />}>
          Drop the study's folder here. Its gaze files, videos, page images, calibration and tables
          are recognised. You confirm them before they are added.
        </Empty>
      ) : (
        <>
          <div className="row wrap">
            {selected.length > 0 ? <BulkActions recordings={selected} /> : <ProjectActions />}
            <span className="grow" />
            <input
              type="search"
              aria-label="Search"
              placeholder="Search"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
            <Select
              label="Status"
              isBare
              value={status}
              options={STATUS_OPTIONS}
              onChange={setStatus}
            />
          </div>
          <RecordingsTable rows={shown} selectedIds={selectedIds} onSelect={setSelectedIds} />
          {note && <p className="hint">{note}</p>}
        </>
      )}
    </div>
  );
}
