import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { create } from 'zustand';
import { messageOf } from '../../../shared/common/errors.ts';
import {
  changeExportChoices,
  DEFAULT_EXPORT_FOLDER,
  exportChoicesIn,
  withoutExportChoices,
  type ExportChoices,
} from '../../../shared/export/choices.ts';
import {
  EXPORT_JOB_TITLE,
  exportOptionsSchema,
  type FinishedExport,
} from '../../../shared/export/options.ts';
import type { Project } from '../../../shared/project/model.ts';
import { outputFolder, OutputFolderField } from '../../components/results/OutputFolder.tsx';
import { api, errorName, finished, isServerGone } from '../../state/api.ts';
import {
  afterSaving,
  currentProject,
  edit,
  useProject,
  useProjectState,
} from '../../state/project.ts';
import { usePulse } from '../../state/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { NoRecordings } from '../recordings/NoRecordings.tsx';
import { ExportResult } from './ExportResult.tsx';
import { OptionFields } from './OptionFields.tsx';
import { Readiness, untickedNotes } from './Readiness.tsx';

interface ExportState {
  /** Only for a read-only project. Any other stores them. */
  choices?: ExportChoices;
  isRunning?: boolean;
  result?: FinishedExport;
  /** The project as it was exported. */
  exported?: Project;
  error?: string;
}

/** By project folder. Kept outside the screen, because an export continues when the user leaves. */
const useExports = create<Record<string, ExportState>>(() => ({}));

function change(folder: string, fields: ExportState): void {
  useExports.setState((all) => ({ [folder]: { ...all[folder], ...fields } }));
}

function choicesOf(folder: string): ExportChoices {
  return useExports.getState()[folder]?.choices ?? exportChoicesIn(currentProject());
}

function dataOf(project: Project): string {
  return JSON.stringify(withoutExportChoices(project));
}

async function runExport(folder: string): Promise<void> {
  const choices = choicesOf(folder);
  const output = outputFolder(choices.folder, DEFAULT_EXPORT_FOLDER);
  const options = exportOptionsSchema.parse(choices.options);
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
  const { isRunning, result, exported, error } = useExports((all) => all[folder]) ?? {};
  const { data: canStore = true } = useQuery({
    queryKey: ['can-store-choices'],
    queryFn: () => api.exports.canStoreChoices.query(),
  });
  const choices = choicesOf(folder);
  const isOutdated = result && dataOf(exported!) !== dataOf(project);

  function choose(label: string, changed: Partial<ExportChoices>) {
    const now = choicesOf(folder);
    const next = { ...now, ...changed, options: { ...now.options, ...changed.options } };
    if (canStore) edit(label, changeExportChoices(currentProject(), next));
    else change(folder, { choices: next });
  }

  if (project.recordings.length === 0)
    return (
      <NoRecordings icon={Download}>Add recordings and set their segments first.</NoRecordings>
    );
  return (
    <div className="stage">
      <div className="panel export-options">
        <div className="panel-body">
          <OutputFolderField
            label="Export to"
            stored={choices.folder}
            usual={DEFAULT_EXPORT_FOLDER}
            onStore={(next) => choose('change the export folder', { folder: next })}
          />
          <OptionFields
            options={exportOptionsSchema.parse(choices.options)}
            onChange={(options) => choose('change the export options', { options })}
          />
        </div>
        <div className="dialog-footer">
          <Button
            variant="primary"
            icon={Download}
            disabled={isRunning}
            onClick={() => runExport(folder)}
          >
            Export the project
          </Button>
        </div>
      </div>
      <div className="pane padded stack">
        <Warnings warnings={untickedNotes(project, choices.options)} />
        {isRunning && <Progress />}
        {error && <Notice kind="error">{error}</Notice>}
        {isOutdated && (
          <Notice kind="warning">
            The project has changed since this export. Export again to update the files.
          </Notice>
        )}
        {result && !isRunning && (
          <ExportResult result={result} onChange={(next) => change(folder, { result: next })} />
        )}
        {!isRunning && !result && !error && <Readiness {...choices.options} />}
      </div>
    </div>
  );
}
