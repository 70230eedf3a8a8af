import { FolderOpen } from 'lucide-react';
import type { ExportOutcome, RecordingOutcome } from '../../shared/export/options.ts';
import type { Status } from '../../shared/project/status.ts';
import { plural } from '../../shared/text/names.ts';
import { native } from '../state/pick.ts';
import { Button } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';

const OUTCOMES: Record<RecordingOutcome['outcome'], [label: string, looksLike: Status]> = {
  exported: ['Exported', 'ready'],
  unchanged: ['Unchanged', 'ready'],
  excluded: ['Excluded', 'excluded'],
  skipped: ['Skipped', 'needs-segment'],
  failed: ['Failed', 'file-problem'],
};

export function ExportResult({
  result: { folder, fileCount, recordings, failures, warnings: studyWarnings },
}: {
  result: ExportOutcome;
}) {
  const failed = recordings.filter(({ outcome }) => outcome === 'failed').length;
  const show = native && (
    <Button icon={FolderOpen} onClick={() => native?.showInFolder(`${folder}/manifest.json`)}>
      Show in folder
    </Button>
  );
  return (
    <>
      <Notice kind={failed > 0 ? 'warning' : 'info'} actions={show}>
        {plural(fileCount, 'file')} in {folder}.
        {failed > 0 && ` ${plural(failed, 'recording')} could not be exported.`}
      </Notice>
      {failures.map((failure) => (
        <Notice key={failure} kind="error">
          {failure}
        </Notice>
      ))}
      {studyWarnings.map((warning) => (
        <Notice key={warning} kind="warning">
          {warning}
        </Notice>
      ))}
      <div className="table-frame" tabIndex={0} role="group" aria-label="Result for each recording">
        <table className="table">
          <thead>
            <tr>
              <th>Recording</th>
              <th>Result</th>
              <th>Notes</th>
            </tr>
          </thead>
          <tbody>
            {recordings.map(({ name, outcome, reason, warnings }) => (
              <tr key={name}>
                <td className="strong">{name}</td>
                <td>
                  <span className={`badge ${OUTCOMES[outcome][1]}`}>{OUTCOMES[outcome][0]}</span>
                </td>
                <td className="wide">
                  {[reason, ...warnings].map((note, index) => note && <p key={index}>{note}</p>)}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
