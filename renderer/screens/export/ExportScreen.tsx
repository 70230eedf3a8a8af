import { Download } from 'lucide-react';
import { create } from 'zustand';
import { messageOf } from '../../../shared/common/errors.ts';
import { plural } from '../../../shared/common/text/names.ts';
import {
  EXPORT_JOB_TITLE,
  exportOptionsSchema,
  type ExportOptions,
  type FinishedExport,
} from '../../../shared/export/options.ts';
import type { Project } from '../../../shared/project/model.ts';
import { includedRecordings } from '../../../shared/project/status.ts';
import { FolderField } from '../../components/files/FolderField.tsx';
import { api, errorName, finished, isServerGone } from '../../state/api.ts';
import { afterSaving, currentProject, useProject, useProjectState } from '../../state/project.ts';
import { usePulse } from '../../state/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, Notice } from '../../ui/Notice.tsx';
import { NoRecordings } from '../recordings/NoRecordings.tsx';
import { ExportResult } from './ExportResult.tsx';
import { OptionFields } from './OptionFields.tsx';

interface ExportState {
  output: string;
  options: ExportOptions;
  isRunning?: boolean;
  result?: FinishedExport;
  /** The project as it was exported. */
  exported?: Project;
  error?: string;
}

/** By project folder. Kept outside the screen, because an export continues when the user leaves. */
const useExports = create<Record<string, ExportState>>(() => ({}));

function stateOf(folder: string): ExportState {
  const separator = folder.startsWith('/') ? '/' : '\\';
  return (
    useExports.getState()[folder] ?? {
      output: `${folder}${separator}export`,
      options: exportOptionsSchema.parse({}),
    }
  );
}

function change(folder: string, fields: Partial<ExportState>): void {
  useExports.setState({ [folder]: { ...stateOf(folder), ...fields } });
}

async function runExport(folder: string): Promise<void> {
  const { output, options } = stateOf(folder);
  change(folder, {
    isRunning: true,
    result: undefined,
    error: undefined,
    exported: currentProject(),
  });
  try {
    change(folder, {
      result: await finished(afterSaving(() => api.work.exportProject.mutate({ output, options }))),
    });
  } catch (error) {
    if (isServerGone(error)) return;
    const wasCancelled = errorName(error) === 'Cancelled';
    change(folder, {
      error: wasCancelled
        ? 'The export was cancelled. The folder was not changed.'
        : messageOf(error),
    });
  } finally {
    change(folder, { isRunning: false });
  }
}

function Progress() {
  const job = usePulse().data?.jobs.find(({ title }) => title === EXPORT_JOB_TITLE);
  return (
    <div className="empty">
      <h2>Exporting…</h2>
      <progress aria-label="Export" value={job?.share || undefined} />
      <Button disabled={!job} onClick={() => api.app.cancelJobs.mutate([job!.id])}>
        Cancel
      </Button>
    </div>
  );
}

export function ExportScreen() {
  const project = useProject();
  const folder = useProjectState(({ open }) => open?.folder ?? '');
  const { output, options, isRunning, result, exported, error } =
    useExports((all) => all[folder]) ?? stateOf(folder);
  const unreviewed = includedRecordings(project).filter(({ isReviewed }) => !isReviewed).length;
  const isOutdated = result && JSON.stringify(exported) !== JSON.stringify(project);

  if (project.recordings.length === 0)
    return (
      <NoRecordings icon={Download}>Add recordings and set their segments first.</NoRecordings>
    );
  return (
    <div className="stage">
      <div className="panel export-options">
        <div className="panel-body">
          <FolderField
            label="Export to"
            value={output}
            onChange={(next) => change(folder, { output: next })}
          />
          <OptionFields
            options={options}
            onChange={(fields) => change(folder, { options: { ...options, ...fields } })}
          />
        </div>
        <div className="dialog-footer">
          <span className="hint grow">
            {unreviewed > 0 && `${plural(unreviewed, 'recording')} not reviewed yet`}
          </span>
          <Button
            variant="primary"
            icon={Download}
            disabled={isRunning || output.trim() === ''}
            onClick={() => runExport(folder)}
          >
            Export the project
          </Button>
        </div>
      </div>
      <div className="pane padded stack">
        {isRunning && <Progress />}
        {error && <Notice kind="error">{error}</Notice>}
        {isOutdated && (
          <Notice kind="warning">
            The project has changed since this export. Export again to update the files.
          </Notice>
        )}
        {result && !isRunning && <ExportResult result={result} />}
        {!isRunning && !result && !error && (
          <Empty icon={Download} title="Ready to export">
            The export writes a corrected CSV and a heatmap for every segment, and saves the
            settings with them. Exporting again rewrites only what has changed.
          </Empty>
        )}
      </div>
    </div>
  );
}
