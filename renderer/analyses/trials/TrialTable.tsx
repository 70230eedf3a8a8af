import { lengthMs } from '../../../shared/common/math/time-ranges.ts';
import { findRow, segmentsOf, trialNames } from '../../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../../shared/project/model.ts';
import { variableNames, variableOf } from '../../../shared/project/variables.ts';
import type { Unit } from '../../../shared/results/columns.ts';
import { inWords, variableReader, type Value } from '../../../shared/results/readable.ts';
import { DataTable } from '../../ui/DataTable.tsx';

interface TrialRow {
  recording: Recording;
  segment: Segment;
  name: string;
}

interface TrialColumn {
  title: string;
  unit: Unit;
  value(row: TrialRow): Value;
  /** If absent, the value is formatted by its unit. */
  show?(row: TrialRow): string;
}

function variableColumn(name: string, segments: readonly Segment[]): TrialColumn {
  const read = variableReader(segments.map((segment) => variableOf(segment, name)));
  const show = ({ segment }: TrialRow) => variableOf(segment, name);
  return { title: name, unit: 'other', value: (row) => read(show(row)), show };
}

function columnsOf(project: Project): TrialColumn[] {
  const { segments } = project;
  return [
    { title: 'Recording', unit: 'text', value: ({ recording }) => recording.name },
    { title: 'Trial', unit: 'text', value: ({ name }) => name },
    { title: 'Length', unit: 'ms', value: ({ segment }) => lengthMs(segment) },
    {
      title: 'Page',
      unit: 'text',
      value: ({ segment }) => findRow(project, 'pages', segment.pageId)?.name ?? null,
    },
    ...variableNames(segments).map((name) => variableColumn(name, segments)),
    {
      title: 'Excluded',
      unit: 'text',
      value: ({ recording, segment }) => recording.exclusionReason ?? segment.exclusionReason ?? '',
    },
  ];
}

export function TrialTable({ project }: { project: Project }) {
  const columns = columnsOf(project);
  const trials = project.recordings.flatMap((recording) => {
    const names = trialNames(project, recording.id);
    return segmentsOf(project, recording.id).map((segment): TrialRow => ({
      recording,
      segment,
      name: names.get(segment.id)!,
    }));
  });
  const wordsOf = (trial: TrialRow) =>
    columns.map(({ show, value, unit }) => show?.(trial) ?? inWords(value(trial), unit));
  return (
    <DataTable
      label="Trials"
      header={columns.map(({ title }) => title)}
      units={columns.map(({ unit }) => unit)}
      values={trials.map((trial) => columns.map(({ value }) => value(trial)))}
      rows={trials.map(wordsOf)}
    />
  );
}
