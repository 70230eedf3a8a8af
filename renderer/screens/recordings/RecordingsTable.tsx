import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatPercent, formatSeconds } from '../../../shared/common/text/numbers.ts';
import { formatTime } from '../../../shared/common/text/time.ts';
import { MIN_VERIFIED_SHARE } from '../../../shared/correction/verified-gaze.ts';
import { STATUS_LABELS, type Status } from '../../../shared/export/status/status.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { findRow } from '../../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../../shared/project/model.ts';
import { scrollSourceOf } from '../../../shared/project/segment-settings.ts';
import { validShare, warningsOf } from '../../../shared/project/recordings.ts';
import { variableNames, variableOf } from '../../../shared/project/variables.ts';
import type { Unit } from '../../../shared/results/columns.ts';
import { inWords, variableReader, type Value } from '../../../shared/results/readable.ts';
import { PageThumb } from '../../components/page-view/tiles.tsx';
import { goTo } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { CopyBar } from '../../ui/CopyBar.tsx';
import { Check } from '../../ui/fields.tsx';
import { SortHeading, useSorting } from '../../ui/sorting.tsx';
import { SOURCE_LABELS, StatusBadge } from './labels.tsx';

export interface RecordingRow {
  recording: Recording;
  segments: Segment[];
  status: Status;
  /** Video time outside the segments. Null if no video has been read. */
  offPageMs: number | null;
  /** Null if no gaze was compared with a video. */
  verifiedShare: number | null;
}

interface Column {
  title: string;
  /** Without it, the column holds text. */
  unit?: Unit;
  value(row: RecordingRow): Value;
  /** Without it, the column is sorted by its value. */
  rank?(row: RecordingRow): Value;
  /** Without it, the value is shown as text. */
  show?(row: RecordingRow): ReactNode;
}

const POOR_GAZE_SHARE = 0.7;
const MAX_THUMBS = 5;

function lengthMs({ recording: { summary } }: RecordingRow): number {
  return summary.lastMs - summary.firstMs;
}

function sourcesOf({ recording, segments }: RecordingRow): string {
  const sources = (segments.length > 0 ? segments : [undefined]).map((segment) =>
    scrollSourceOf(recording, segment),
  );
  return [...new Set(sources)].map((source) => SOURCE_LABELS[source]).join(', ');
}

function showShare(share: number | null, poorBelow: number) {
  if (share === null) return '–';
  return (
    <div className="row">
      <span className={`bar ${share < poorBelow ? 'is-poor' : ''}`}>
        <span style={{ width: formatPercent(share) }} />
      </span>
      {formatPercent(share)}
    </div>
  );
}

function showWarnings({ recording }: RecordingRow) {
  const warnings = warningsOf(recording).map(forApp);
  if (warnings.length === 0) return null;
  return (
    <span className="row tight warning-cell" title={warnings.join('\n')}>
      <TriangleAlert />
      <span className="ellipsis">{warnings.join(' ')}</span>
    </span>
  );
}

function statusText({ status, recording: { exclusionReason } }: RecordingRow): string {
  return exclusionReason ? `${STATUS_LABELS[status]}: ${exclusionReason}` : STATUS_LABELS[status];
}

function variableColumn(name: string, recordings: readonly Recording[]): Column {
  const read = variableReader(recordings.map((recording) => variableOf(recording, name)));
  const show = ({ recording }: RecordingRow) => variableOf(recording, name);
  return { title: name, unit: 'other', value: (row) => read(show(row)), show };
}

function columnsOf(project: Project): Column[] {
  return [
    {
      title: 'Recording',
      value: ({ recording }) => recording.name,
      show: ({ recording }) => (
        <button className="link strong" onClick={() => goTo('replay', recording.id)}>
          {recording.name}
        </button>
      ),
    },
    {
      title: 'Status',
      value: statusText,
      rank: ({ status }) => Object.keys(STATUS_LABELS).indexOf(status),
      show: ({ status, recording }) => (
        <>
          <StatusBadge status={status} /> <span className="hint">{recording.exclusionReason}</span>
        </>
      ),
    },
    {
      title: 'Segments',
      unit: 'count',
      value: ({ segments }) => segments.length,
      show: ({ segments }) => (
        <div className="row tight">
          {segments.slice(0, MAX_THUMBS).map(({ id, pageId }) => (
            <PageThumb key={id} page={findRow(project, 'pages', pageId)} />
          ))}
          {segments.length > MAX_THUMBS && (
            <span className="hint">+{segments.length - MAX_THUMBS}</span>
          )}
        </div>
      ),
    },
    ...variableNames(project.recordings).map((name) => variableColumn(name, project.recordings)),
    {
      title: 'Valid gaze',
      unit: 'share',
      value: ({ recording }) => validShare(recording),
      show: ({ recording }) => showShare(validShare(recording), POOR_GAZE_SHARE),
    },
    {
      title: 'Verified',
      unit: 'share',
      value: ({ verifiedShare }) => verifiedShare,
      show: ({ verifiedShare }) => showShare(verifiedShare, MIN_VERIFIED_SHARE),
    },
    {
      title: 'Rate',
      unit: 'Hz',
      value: ({ recording }) => recording.summary.samplingRateHz || null,
      show: ({ recording: { summary } }) =>
        summary.samplingRateHz ? `${Math.round(summary.samplingRateHz)} Hz` : '–',
    },
    { title: 'Length', unit: 'ms', value: lengthMs, show: (row) => formatTime(lengthMs(row), 0) },
    {
      title: 'Outside segments',
      unit: 'ms',
      value: ({ offPageMs }) => offPageMs,
      show: ({ offPageMs }) => formatSeconds(offPageMs, 1),
    },
    { title: 'Scroll source', value: sourcesOf },
    {
      title: 'Setup',
      value: ({ recording }) => findRow(project, 'setups', recording.setupId)?.name ?? null,
    },
    {
      title: 'Warnings',
      value: ({ recording }) => warningsOf(recording).map(forApp).join('\n'),
      rank: ({ recording }) => warningsOf(recording).length || null,
      show: showWarnings,
    },
  ];
}

interface TableProps {
  rows: RecordingRow[];
  selectedIds: ReadonlySet<string>;
  onSelect(ids: ReadonlySet<string>): void;
}

export function RecordingsTable({ rows, selectedIds, onSelect }: TableProps) {
  const columns = columnsOf(useProject());
  const header = columns.map(({ title }) => title);
  const keys = rows.map((row) => columns.map(({ value, rank = value }) => rank(row)));
  const sorting = useSorting(header, keys, {
    column: 0,
    title: header[0]!,
    direction: 'ascending',
  });
  const sorted = sorting.indexes.map((index) => rows[index]!);
  const ids = rows.map(({ recording }) => recording.id);
  const isAll = ids.length > 0 && ids.every((id) => selectedIds.has(id));

  const tableToCopy = () => ({
    header,
    units: columns.map(({ unit = 'text' }) => unit),
    values: sorted.map((row) => columns.map(({ value }) => value(row))),
  });

  return (
    <div className="data-table">
      <CopyBar label="Recordings" rowCount={rows.length} hasNumbers tableToCopy={tableToCopy} />
      <div className="table-frame">
        <table className="table">
          <thead>
            <tr>
              <th className="narrow">
                <Check
                  label="Select all"
                  isBare
                  checked={isAll}
                  onChange={(isOn) => onSelect(new Set(isOn ? ids : []))}
                />
              </th>
              {header.map((_, column) => (
                <SortHeading key={column} sorting={sorting} column={column} />
              ))}
            </tr>
          </thead>
          <tbody>
            {sorted.map((row) => {
              const { id, name } = row.recording;
              const select = (isOn: boolean) =>
                onSelect(
                  new Set(ids.filter((each) => (each === id ? isOn : selectedIds.has(each)))),
                );
              return (
                <tr key={id} className={selectedIds.has(id) ? 'is-selected' : ''}>
                  <td>
                    <Check
                      label={`Select ${name}`}
                      isBare
                      checked={selectedIds.has(id)}
                      onChange={select}
                    />
                  </td>
                  {columns.map(({ show, value }, index) => (
                    <td key={index}>{show ? show(row) : inWords(value(row), 'text')}</td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
        {rows.length === 0 && (
          <p className="hint padded">No recording matches this search. Clear it to see them all.</p>
        )}
      </div>
    </div>
  );
}
