import { ArrowDown, ArrowUp, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { findRow } from '../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../shared/project/model.ts';
import { scrollSourceOf } from '../../shared/project/segment-settings.ts';
import { STATUS_LABELS, validShare, warningsOf, type Status } from '../../shared/project/status.ts';
import { variableNames, variableOf } from '../../shared/project/variables.ts';
import { compareNames } from '../../shared/text/names.ts';
import { formatPercent, formatSeconds } from '../../shared/text/numbers.ts';
import { formatTime } from '../../shared/text/time.ts';
import { PageThumb } from '../page-view/tiles.tsx';
import { goTo } from '../state/navigation.ts';
import { useProject } from '../state/project.ts';
import { Check } from '../ui/fields.tsx';
import { SOURCE_LABELS, StatusBadge } from './labels.tsx';

export interface RecordingRow {
  recording: Recording;
  segments: Segment[];
  status: Status;
  /** Of its video. Null where none has been read. */
  offPageMs: number | null;
}

interface Column {
  title: string;
  sortBy(row: RecordingRow): string | number;
  /** Without it, the value that is sorted by. */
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

function showValidGaze({ recording }: RecordingRow) {
  const share = validShare(recording);
  return (
    <div className="row">
      <span className={`bar ${share < POOR_GAZE_SHARE ? 'is-poor' : ''}`}>
        <span style={{ width: formatPercent(share) }} />
      </span>
      {formatPercent(share)}
    </div>
  );
}

function showWarnings({ recording }: RecordingRow) {
  const warnings = warningsOf(recording);
  if (warnings.length === 0) return null;
  return (
    <span className="row tight warning-cell" title={warnings.join('\n')}>
      <TriangleAlert />
      <span className="ellipsis">{warnings.join(' ')}</span>
    </span>
  );
}

function columnsOf(project: Project): Column[] {
  return [
    {
      title: 'Recording',
      sortBy: ({ recording }) => recording.name,
      show: ({ recording }) => (
        <button className="link strong" onClick={() => goTo('replay', recording.id)}>
          {recording.name}
        </button>
      ),
    },
    {
      title: 'Status',
      sortBy: ({ status }) => Object.keys(STATUS_LABELS).indexOf(status),
      show: ({ status, recording }) => (
        <>
          <StatusBadge status={status} /> <span className="hint">{recording.exclusionReason}</span>
        </>
      ),
    },
    {
      title: 'Segments',
      sortBy: ({ segments }) => segments.length,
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
    ...variableNames(project.recordings).map((name): Column => ({
      title: name,
      sortBy: ({ recording }) => variableOf(recording, name),
    })),
    { title: 'Valid gaze', sortBy: ({ recording }) => validShare(recording), show: showValidGaze },
    {
      title: 'Rate',
      sortBy: ({ recording }) => recording.summary.samplingRateHz ?? 0,
      show: ({ recording: { summary } }) =>
        summary.samplingRateHz ? `${Math.round(summary.samplingRateHz)} Hz` : '–',
    },
    { title: 'Length', sortBy: lengthMs, show: (row) => formatTime(lengthMs(row), 0) },
    {
      title: 'On no page',
      sortBy: ({ offPageMs }) => offPageMs ?? -1,
      show: ({ offPageMs }) => formatSeconds(offPageMs, 1),
    },
    { title: 'Scroll from', sortBy: sourcesOf },
    {
      title: 'Setup',
      sortBy: ({ recording }) => findRow(project, 'setups', recording.setupId)?.name ?? '–',
    },
    {
      title: 'Warnings',
      sortBy: ({ recording }) => warningsOf(recording).length,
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
  const [order, setOrder] = useState({ column: 0, sign: 1 });
  const { sortBy } = columns[order.column] ?? columns[0]!;
  const sorted = rows.toSorted((first, second) => {
    const [a, b] = [sortBy(first), sortBy(second)];
    return order.sign * (typeof a === 'number' ? a - Number(b) : compareNames(a, String(b)));
  });
  const ids = rows.map(({ recording }) => recording.id);
  const isAll = ids.length > 0 && ids.every((id) => selectedIds.has(id));

  return (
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
            {columns.map(({ title }, column) => {
              const isSorted = column === order.column;
              return (
                <th
                  key={column}
                  aria-sort={isSorted ? (order.sign > 0 ? 'ascending' : 'descending') : undefined}
                >
                  <button onClick={() => setOrder({ column, sign: isSorted ? -order.sign : 1 })}>
                    {title} {isSorted && (order.sign > 0 ? <ArrowUp /> : <ArrowDown />)}
                  </button>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {sorted.map((row) => {
            const { id, name } = row.recording;
            const select = (isOn: boolean) =>
              onSelect(new Set(ids.filter((each) => (each === id ? isOn : selectedIds.has(each)))));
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
                {columns.map((column, index) => (
                  <td key={index}>{(column.show ?? column.sortBy)(row)}</td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
      {rows.length === 0 && (
        <p className="hint padded">No recording fits this search. Clear it to see them all.</p>
      )}
    </div>
  );
}
