import { FileText, FolderOpen } from 'lucide-react';
import { UserError } from '../../../shared/common/errors.ts';
import type { FinishedExport } from '../../../shared/export/options.ts';
import { api } from '../../state/api.ts';
import { native } from '../../state/pick.ts';
import { Button } from '../../ui/Button.tsx';

async function reportProblem(call: Promise<string | null>): Promise<void> {
  const problem = await call;
  if (problem) throw new UserError(problem);
}

function openReport(exportId: string): Promise<void> | undefined {
  if (native) return reportProblem(native.openReport(exportId));
  window.open(`/api/report/${exportId}`, '_blank', 'noopener');
}

function showFolder(exportId: string): Promise<void> {
  if (native) return reportProblem(native.showFolder(exportId));
  return api.exports.showFolder.mutate({ exportId });
}

export function ExportActions({ result: { exportId, hasReport } }: { result: FinishedExport }) {
  return (
    <>
      {hasReport && (
        <Button variant="primary" icon={FileText} onClick={() => openReport(exportId)}>
          Open report
        </Button>
      )}
      <Button icon={FolderOpen} onClick={() => showFolder(exportId)}>
        Show folder
      </Button>
    </>
  );
}
