import { plural } from '../../../shared/common/text/names.ts';
import type { FinishedExport, RecordingOutcome } from '../../../shared/export/options.ts';
import { forApp, reasonOf } from '../../../shared/export/wording.ts';
import type { Status } from '../../../shared/export/status/status.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { ExportActions } from './ExportActions.tsx';
import { OutdatedFiles } from './OutdatedFiles.tsx';

const OUTCOMES: Record<RecordingOutcome['outcome'], [label: string, badgeStatus: Status]> = {
  exported: ['Exported', 'ready'],
  unchanged: ['Unchanged', 'ready'],
  excluded: ['Excluded', 'excluded'],
  skipped: ['Skipped', 'needs-segment'],
  failed: ['Failed', 'file-problem'],
};

function notesOf(recording: RecordingOutcome): string[] {
  const reason = reasonOf(recording, forApp);
  return [...(reason ? [reason] : []), ...recording.warnings.map(forApp)];
}

function OutcomeTable({ recordings }: { recordings: readonly RecordingOutcome[] }) {
  const values = recordings.map((each) => [
    each.name,
    OUTCOMES[each.outcome][0],
    notesOf(each).join('\n'),
  ]);
  const rows = recordings.map((each) => {
    const [label, badgeStatus] = OUTCOMES[each.outcome];
    return [
      <strong key="name">{each.name}</strong>,
      <span key="outcome" className={`badge ${badgeStatus}`}>
        {label}
      </span>,
      notesOf(each).map((note, index) => <p key={index}>{note}</p>),
    ];
  });
  return (
    <DataTable
      label="Result for each recording"
      header={['Recording', 'Result', 'Notes']}
      units={['text', 'text', 'text']}
      values={values}
      rows={rows}
      wideColumn={2}
    />
  );
}

interface ExportResultProps {
  result: FinishedExport;
  onChange(result: FinishedExport): void;
}

export function ExportResult({ result, onChange }: ExportResultProps) {
  const { folder, fileCount, recordings, failures, warnings: studyWarnings } = result;
  const failed = recordings.filter(({ outcome }) => outcome === 'failed').length;
  return (
    <>
      <Notice kind={failed > 0 ? 'warning' : 'info'} actions={<ExportActions result={result} />}>
        {plural(fileCount, 'file')} in {folder}.
        {failed > 0 && ` ${plural(failed, 'recording')} could not be exported.`}
      </Notice>
      <OutdatedFiles
        result={result}
        onDeleted={() => onChange({ ...result, outdated: { ...result.outdated, files: [] } })}
      />
      {failures.map((failure) => (
        <Notice key={failure} kind="error">
          {failure}
        </Notice>
      ))}
      <Warnings warnings={studyWarnings} />
      <OutcomeTable recordings={recordings} />
    </>
  );
}
