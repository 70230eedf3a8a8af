import { Play } from 'lucide-react';
import { DECODING_COLUMNS } from '../../../shared/analyses/scans/results/columns.ts';
import { readableTable } from '../../../shared/results/readable.ts';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { finished } from '../../state/api.ts';
import { afterSaving } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { scansApi } from './api.ts';
import { ClassifierFields, ModelFields } from './ScanFields.tsx';

export function DecodingTab({ participantId }: { participantId: string }) {
  const query = useAnalysis(['scan-regions', participantId], () =>
    scansApi.scansRegions.mutate({ participantId }),
  );
  const { rows, counts, warnings } = query.data ?? {};

  async function decode() {
    await finished(afterSaving(() => scansApi.scansDecode.mutate({ participantId })));
    await query.refetch();
  }
  const start = (
    <Button variant="primary" icon={Play} onClick={decode}>
      Decode
    </Button>
  );
  return (
    <>
      <div
        className="pane results scan-results"
        tabIndex={0}
        role="group"
        aria-label="Decoding by region"
      >
        <AnalysisState query={query} warnings={warnings} />
        {counts && (
          <Notice kind="info" actions={!rows && start}>
            Trials: {counts.join(', ')}. Each region of the atlas is decoded. Without an atlas, the
            whole mask is decoded.
          </Notice>
        )}
        {rows && <DataTable label="Regions" {...readableTable(DECODING_COLUMNS, rows)} />}
      </div>
      <div className="panel panel-body">
        <ModelFields />
        <h2>Decoding</h2>
        <ClassifierFields />
      </div>
    </>
  );
}
