import { FilePlus2, FolderInput, Import, ScanSearch, Table2 } from 'lucide-react';
import { useState } from 'react';
import { nameKey } from '../../../shared/common/text/names.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { faultsIn } from '../../../shared/project/review/doubt.ts';
import { passedRecordings, queueOf } from '../../../shared/project/review/queue.ts';
import {
  searchableRecordings,
  STATUS_LABELS,
  statusOf,
  type Status,
} from '../../../shared/project/status.ts';
import { addPages, chooseRecordings, findVisits, importTable } from '../../state/actions.ts';
import { useProject } from '../../state/project.ts';
import { useFileProblems, useReviews } from '../../state/queries.ts';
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
  const checks = useReviews();
  const passed = passedRecordings(project, checks.reviews);
  const queue = queueOf(project, checks.reviews);
  const [search, setSearch] = useState('');
  const [status, setStatus] = useState<Status | ''>('');
  const [selectedIds, setSelectedIds] = useState<ReadonlySet<string>>(new Set());

  const byRecording = Map.groupBy(
    project.segments.toSorted((a, b) => a.startMs - b.startMs),
    ({ recordingId }) => recordingId,
  );
  const rows = project.recordings.map((recording): RecordingRow => {
    const segments = byRecording.get(recording.id) ?? [];
    const review = checks.reviews.find(({ recordingId }) => recordingId === recording.id);
    return {
      recording,
      segments,
      offPageMs: review?.offPageMs ?? null,
      status: statusOf(recording, segments, {
        hasFileProblem: problems.some(({ ownerId }) => ownerId === recording.id),
        ...faultsIn(review),
        isChecked: passed.includes(recording),
      }),
    };
  });
  const shown = rows.filter(({ recording, status: own }) => {
    const text = [recording.name, ...Object.values(recording.variables)].join('\n');
    return nameKey(text).includes(nameKey(search)) && (status === '' || own === status);
  });
  const selected = shown.map(({ recording }) => recording).filter(({ id }) => selectedIds.has(id));
  const { note } = studyOf(project);

  return (
    <div className="screen padded stack">
      <FileProblems problems={problems} />
      <NextStep rows={rows} queue={queue} isChecked={checks.isCurrent} />
      <QueryFailure query={checks} />
      <DoubtQueue queue={queue} isCurrent={checks.isCurrent} />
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
