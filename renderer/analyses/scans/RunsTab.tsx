import { scanSettingsIn } from '../../../shared/analyses/scans/declaration.ts';
import { RUN_COLUMNS } from '../../../shared/analyses/scans/results/columns.ts';
import { describeConfounds } from '../../../shared/analyses/scans/results/methods.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { readableTable } from '../../../shared/results/readable.ts';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { useProject } from '../../state/project.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { scansApi } from './api.ts';
import { FileList } from './FileList.tsx';
import { ConfoundFields, PulseFields } from './ScanFields.tsx';

function Timing({ participantId }: { participantId: string }) {
  const query = useAnalysis(['scan-runs', participantId], () =>
    scansApi.scansRuns.mutate({ participantId }),
  );
  const confounds = describeConfounds(query.data?.rows.map((row) => row.confoundNames) ?? []);
  return (
    <>
      <AnalysisState query={query} warnings={query.data?.warnings} />
      {query.data && <DataTable label="Runs" {...readableTable(RUN_COLUMNS, query.data.rows)} />}
      {confounds && <p className="hint">Fitted confounds: {confounds}.</p>}
    </>
  );
}

export function RunsTab({ participantId }: { participantId: string }) {
  const project = useProject();
  const { note } = studyOf(project);
  const recordings = project.recordings.filter((each) => participantOf(each).id === participantId);
  return (
    <>
      <div
        className="pane results scan-results"
        tabIndex={0}
        role="group"
        aria-label="Runs and their pulses"
      >
        {note && <Notice kind="info">{note}</Notice>}
        {scanSettingsIn(project).trigger === null ? (
          <Notice kind="info">
            On the right, enter how the scanner's pulses are recorded in the gaze file.
          </Notice>
        ) : (
          <Timing participantId={participantId} />
        )}
        <FileList recordings={recordings} />
      </div>
      <div className="panel panel-body">
        <PulseFields />
        <ConfoundFields />
      </div>
    </>
  );
}
