import path from 'node:path';
import { UserError } from '../../shared/errors.ts';
import type {
  ExportOptions,
  ExportOutcome,
  RecordingOutcome,
} from '../../shared/export/options.ts';
import { tablesOf } from '../../shared/export/table-names.ts';
import { sum } from '../../shared/math/statistics.ts';
import { dataSourcesOf, studyOf } from '../../shared/project/lookup.ts';
import { needsVideo } from '../../shared/project/segment-settings.ts';
import { variableNames } from '../../shared/project/variables.ts';
import { findOverlays } from '../analyses/overlays/find-overlays.ts';
import { loadSeen } from '../analyses/overlays/load-seen.ts';
import { describeFailure } from '../files/file-errors.ts';
import { sha256Of, type Progress } from '../files/read-file.ts';
import type { JobProcess } from '../jobs/job-process.ts';
import { fingerprint, isCached } from '../project/cache.ts';
import { openSource, sourcePaths } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { pagesOf, type UnitContext } from './context/context.ts';
import { planRecordings, type PlannedRecording } from './context/plan.ts';
import { ExportFolder } from './export-folder.ts';
import { buildManifest, type ManifestEntry } from './manifest.ts';
import type { Unit, UnitResult } from './units.ts';
import { WorkerPool } from './worker-pool.ts';

export interface ExportRequest extends Workspace {
  output: string;
  options: ExportOptions;
  stepFiles?: string[];
}

/** The share of the progress bar that the recordings take. */
const RECORDINGS_SHARE = 0.7;

/** The slowest come first, so that the rest are written beside them. */
function summaryUnits(context: UnitContext): [name: string, unit: Unit][] {
  const { options } = context;
  const tables = options.tables.toSorted(
    (a, b) => Number(b === 'samples') - Number(a === 'samples'),
  );
  const units: ([string, Unit] | false)[] = [
    options.report && ['The report', { kind: 'report' }],
    ...tables.map((table): [string, Unit] => [`The ${table} table`, { kind: 'table', table }]),
    ...pagesOf(context).map(({ id, name }): [string, Unit] => [
      `The page "${name}"`,
      { kind: 'page', pageId: id },
    ]),
    context.overlays.length > 0 &&
      options.pictures.includes('heatmap') && ["The overlays' pictures", { kind: 'overlays' }],
    tables.length > 0 && ['The data dictionary', { kind: 'dictionary' }],
    options.xlsx && ['The workbook', { kind: 'workbook' }],
    options.layout === 'bids' && ['The BIDS index', { kind: 'bids' }],
  ];
  return units.filter((unit) => unit !== false);
}

/** Overlays are told apart once, from what the recordings left in the cache. */
async function withOverlays(context: UnitContext): Promise<UnitContext> {
  const seen = [];
  for (const { recording, segments } of context.exported) {
    const own = segments.map(({ segment }) => segment);
    seen.push(...(await loadSeen(context, recording, own)));
  }
  const overlays = await findOverlays(context, seen);
  const possible = tablesOf(studyOf(context.project), overlays.length > 0);
  const tables = context.options.tables.filter((table) => possible.includes(table));
  return { ...context, overlays, options: { ...context.options, tables } };
}

class ExportRun {
  private readonly pool = new WorkerPool();
  private readonly target: ExportFolder;
  private readonly context: UnitContext;
  private readonly progress: Progress;
  private readonly rewritten = new Set<string>();

  constructor(
    { folder, project, output, options, stepFiles = [] }: ExportRequest,
    progress: Progress,
  ) {
    this.target = new ExportFolder(output);
    this.context = {
      folder,
      project,
      options,
      stepFiles,
      staging: this.target.staging,
      exported: [],
      outcomes: [],
      overlays: [],
    };
    this.progress = progress;
  }

  async run(planned: PlannedRecording[]): Promise<Omit<ExportOutcome, 'folder'>> {
    const { project, options } = this.context;
    const entries = await this.inStage(planned, 0, RECORDINGS_SHARE, (each, worker, progress) =>
      this.exportRecording(each, worker, progress),
    );
    const outcomes = entries.map(({ outcome }) => outcome);
    const exported = entries
      .filter(({ outcome }) => outcome.outcome === 'exported')
      .map((entry) => entry.planned);
    if (exported.length === 0) {
      const reasons = outcomes.slice(0, 3).map(({ name, reason }) => `${name}: ${reason}`);
      throw new UserError(
        [`${this.context.folder}: no recording could be exported.`, ...reasons].join(' '),
      );
    }

    const context = await withOverlays({ ...this.context, exported, outcomes });
    const inputs = fingerprint([
      project,
      options,
      outcomes,
      exported.map(({ resultFile }) => resultFile),
    ]);
    const summaries = await this.inStage(
      summaryUnits(context),
      RECORDINGS_SHARE,
      1,
      ([name, unit], worker, progress) =>
        this.writeOrReuse(name, inputs, () =>
          worker().run('writeUnit', { context, unit }, progress),
        ).then(
          ({ warnings }) => ({ warnings, failures: [] }),
          (error: unknown) => ({
            warnings: [],
            failures: [`${name} could not be written. ${describeFailure(error)}`],
          }),
        ),
    );
    const failures = summaries.flatMap((summary) => summary.failures);
    const warnings = [...new Set(summaries.flatMap((summary) => summary.warnings))];
    const files = this.target.files();
    this.target.commit(
      buildManifest(context, entries, { failures, warnings }, files),
      sourcePaths(context),
    );
    const recordings = entries.map(({ planned: { recording }, outcome }): RecordingOutcome => {
      const isUnchanged = outcome.outcome === 'exported' && !this.rewritten.has(recording.id);
      return isUnchanged ? { ...outcome, outcome: 'unchanged' } : outcome;
    });
    return { recordings, failures, warnings, fileCount: files.length + 1 };
  }

  close(): void {
    this.pool.stop();
    this.target.discard();
  }

  private inStage<Item, Result>(
    items: Item[],
    from: number,
    to: number,
    work: (item: Item, worker: () => JobProcess, progress: Progress) => Promise<Result>,
  ): Promise<Result[]> {
    const shares = new Map<Item, number>();
    return this.pool.map(items, async (item, worker) => {
      const progress = (share: number) => {
        shares.set(item, share);
        this.progress(from + ((to - from) * sum(shares.values())) / items.length);
      };
      return work(item, worker, progress).finally(() => progress(1));
    });
  }

  private async writeOrReuse(
    key: string,
    inputs: string,
    write: () => Promise<UnitResult>,
    mayReuse = true,
  ): Promise<UnitResult> {
    const earlier = mayReuse ? this.target.reuse(key, inputs) : undefined;
    if (earlier) return earlier;
    const result = await write();
    this.target.accept(key, inputs, result);
    this.rewritten.add(key);
    return result;
  }

  private async exportRecording(
    planned: PlannedRecording,
    worker: () => JobProcess,
    progress: Progress,
  ): Promise<ManifestEntry> {
    const { context } = this;
    const { recording, segments } = planned;
    const { name } = recording;
    const without = (outcome: RecordingOutcome['outcome'], reason: string) => ({
      planned,
      outcome: { name, outcome, reason, warnings: [] },
    });
    if (recording.exclusionReason !== null) return without('excluded', recording.exclusionReason);
    if (segments.length === 0 && !studyOf(context.project).pupil)
      return without('skipped', 'It has no segment. Set a start and a stop.');
    try {
      // Even an unchanged result counts only while its sources are what the manifest says.
      const usesVideo = needsVideo(
        recording,
        segments.map(({ segment }) => segment),
      );
      const sources = [
        ...dataSourcesOf(recording),
        usesVideo && recording.video,
        ...segments.map(({ page }) => page?.image),
      ];
      for (const source of sources) if (source) await openSource(context.folder, source);
      const write = () =>
        worker().run('writeUnit', { context, unit: { kind: 'recording', planned } }, progress);
      const { warnings, details } = await this.writeOrReuse(
        recording.id,
        fingerprint(planned.inputs),
        write,
        isCached(planned.resultFile),
      );
      const isUnchecked =
        !recording.isReviewed && segments.some(({ segment }) => segment.isProposed);
      const review = isUnchecked ? ['Its segments were proposed and have not been reviewed.'] : [];
      return {
        planned,
        details,
        outcome: { name, outcome: 'exported', warnings: [...warnings, ...review] },
      };
    } catch (error) {
      return without('failed', describeFailure(error));
    }
  }
}

/** One bad recording is reported, and the rest are still exported. */
export async function exportProject(
  request: ExportRequest,
  progress: Progress,
): Promise<ExportOutcome> {
  const { project, stepFiles = [] } = request;
  const options = {
    ...request.options,
    tables: tablesOf(studyOf(project), true).filter((table) =>
      request.options.tables.includes(table),
    ),
  };
  if (stepFiles.length > 0 && !studyOf(project).pupil)
    throw new UserError(
      '--step is for pupil size, which this project has not set up. See "unscroll settings".',
    );
  const planned = planRecordings(
    request,
    options,
    stepFiles.map((file) => sha256Of(file)),
  );
  if (planned.length === 0)
    throw new UserError(`${request.folder}: there are no recordings to export. Add some first.`);
  if (
    options.groupBy !== undefined &&
    !variableNames(project.recordings).includes(options.groupBy)
  ) {
    throw new UserError(
      `No recording has a variable called "${options.groupBy}". Choose another to group by.`,
    );
  }
  const output = path.resolve(request.output);
  const run = new ExportRun({ ...request, options, output }, progress);
  try {
    return { folder: output, ...(await run.run(planned)) };
  } finally {
    run.close();
  }
}
