import { UserError } from '../../shared/common/errors.ts';
import { sum } from '../../shared/common/math/statistics.ts';
import {
  REPORT_FILE,
  type ExportOutcome,
  type RecordingOutcome,
} from '../../shared/export/options.ts';
import { statusOf } from '../../shared/export/status/status.ts';
import type { Review } from '../../shared/project/review/doubt.ts';
import { cachePath, fingerprint, isCached, readPacked } from '../project/cache.ts';
import { openUsedSources } from '../project/open-segments.ts';
import { sourcePaths } from '../project/sources.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';
import { JobProcess } from '../system/jobs/job-process.ts';
import { scopeOfRecording, type UnitContext, type UnitResult } from './context/context.ts';
import { isWanted, type ExportPart } from './context/part.ts';
import type { PlannedRecording } from './context/plan.ts';
import { ExportFolder } from './export-folder.ts';
import { buildManifest, type ManifestEntry } from './manifest.ts';
import { statusWarnings } from './recording-warnings.ts';
import { samplesUnits, summaryUnits, type NamedUnit, type ExportUnit } from './units.ts';
import { WorkerPool } from './worker-pool.ts';

/** Each stage's share of the progress bar. */
const STAGE_SHARES = { recordings: 0.65, results: 0.05, samples: 0.1, summaries: 0.2 };
/** Applies after the recordings. They all need similar memory, but the later units do not. */
const KEPT_MEMORY_MB = 250;

/** One export: each recording, then the analyses, then the tables, pictures and report. */
export class ExportRun {
  private readonly pool = new WorkerPool();
  private readonly target: ExportFolder;
  private readonly parts: readonly ExportPart[];
  private readonly progress: Progress;
  private readonly rewritten = new Set<string>();
  private readonly doneShares = new Map<string, number>();
  private context: UnitContext;

  constructor(
    request: Pick<UnitContext, 'folder' | 'project' | 'options' | 'extras'>,
    output: string,
    parts: readonly ExportPart[],
    progress: Progress,
  ) {
    this.target = new ExportFolder(output);
    const { staging } = this.target;
    this.context = { ...request, staging, exported: [], outcomes: [], results: {} };
    this.parts = parts;
    this.progress = progress;
  }

  async run(planned: PlannedRecording[]): Promise<Omit<ExportOutcome, 'folder'>> {
    const entries = await this.exportRecordings(planned);
    const { project, options, outcomes, exported } = this.context;
    const inputs = fingerprint([
      project,
      options,
      outcomes,
      exported.map((each) => this.inputsOf(each)),
    ]);
    const results = this.computeResults(inputs);
    // The longest table needs no result, so it keeps a core busy meanwhile.
    const samples = this.writeSummaries('samples', samplesUnits(this.context), inputs);
    const ofResults = await results;
    const rest = this.writeSummaries('summaries', summaryUnits(this.context, this.parts), inputs);
    const written = [...(await samples), ...(await rest)];

    const { context } = this;
    const failures = written.flatMap(({ failure }) => failure ?? []);
    const warnings = [
      ...new Set([...ofResults, ...written.flatMap((each) => each.warnings ?? [])]),
    ];
    const files = this.target.files();
    await this.target.commit(
      buildManifest(context, this.parts, entries, { failures, warnings }, files),
      sourcePaths(context),
    );
    const recordings = entries.map(({ planned: { recording }, outcome }): RecordingOutcome => {
      const isUnchanged = outcome.outcome === 'exported' && !this.rewritten.has(recording.id);
      return isUnchanged ? { ...outcome, outcome: 'unchanged' } : outcome;
    });
    const hasReport = files.includes(REPORT_FILE);
    return { recordings, failures, warnings, fileCount: files.length + 1, hasReport };
  }

  close(): void {
    this.pool.stop();
    this.target.discard();
  }

  private inStage<Item, Result>(
    items: Item[],
    stage: keyof typeof STAGE_SHARES,
    work: (item: Item, worker: () => JobProcess, progress: Progress) => Promise<Result>,
  ): Promise<Result[]> {
    return Promise.all(
      items.map((item, index) => {
        const progress = (share: number) => {
          this.doneShares.set(`${stage} ${index}`, (share * STAGE_SHARES[stage]) / items.length);
          this.progress(Math.min(1, sum(this.doneShares.values())));
        };
        return this.pool.run((worker) => work(item, worker, progress)).finally(() => progress(1));
      }),
    );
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

  private async exportRecordings(planned: PlannedRecording[]): Promise<ManifestEntry[]> {
    const written = await this.inStage(planned, 'recordings', (each, worker, progress) =>
      this.exportRecording(each, worker, progress),
    );
    const entries = await this.withStatuses(written);
    // Ending the processes is the only reliable way to free their memory.
    this.pool.stop();
    this.pool.keptMemoryMb = KEPT_MEMORY_MB;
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
    this.context = { ...this.context, exported, outcomes };
    return entries;
  }

  private review(planned: PlannedRecording[], worker: JobProcess): Promise<Review[]> {
    const { folder, project } = this.context;
    const recordingIds = planned.map(({ recording }) => recording.id);
    return worker.run<Review[]>('reviewStudy', { folder, project, recordingIds }, () => {});
  }

  private async withStatuses(entries: ManifestEntry[]): Promise<ManifestEntry[]> {
    const { project } = this.context;
    const reviewOf = (some: ManifestEntry[]) =>
      this.pool.run((worker) =>
        this.review(
          some.map(({ planned }) => planned),
          worker(),
        ),
      );
    // A recording that ended its process would do so again.
    const reviews = await reviewOf(entries).catch(() =>
      reviewOf(entries.filter(({ outcome }) => outcome.outcome !== 'failed')),
    );
    return entries.map(({ outcome, ...entry }) => {
      const { recording } = entry.planned;
      const review = reviews.find(({ recordingId }) => recordingId === recording.id);
      const own = statusOf(project, recording, review);
      const further = outcome.outcome === 'exported' ? statusWarnings(project, own) : [];
      const warnings = [...outcome.warnings, ...further];
      const status = outcome.outcome === 'failed' && !own.blocker ? 'cannot-export' : own.status;
      return { ...entry, outcome: { ...outcome, status, warnings } };
    });
  }

  /** Returns the warnings. If a part fails, the units that need it fail with the same cause. */
  private async computeResults(inputs: string): Promise<string[]> {
    const { context } = this;
    const { folder, options } = context;
    const wanted = this.parts.filter((part) => isWanted(part, options));
    const results: UnitContext['results'] = {};
    const warnings = await this.inStage(wanted, 'results', async (part, worker, progress) => {
      const { title } = part;
      const file = cachePath(folder, 'result', [title, inputs]);
      const unit: ExportUnit = { kind: 'result', title, file };
      const write = () => worker().run<UnitResult>('writeUnit', { context, unit }, progress);
      try {
        const done = await this.writeOrReuse(title, inputs, write, this.isUsable(part, file));
        if (!(done.details as { isEmpty: boolean }).isEmpty) results[title] = { file };
        return done.warnings;
      } catch (error) {
        results[title] = { failure: describeFailure(error) };
        return [];
      }
    });
    const empty = wanted.filter(({ title }) => !(title in results));
    const tables = options.tables.filter((name) => !empty.some((part) => name in part.tables));
    this.context = { ...context, results, options: { ...options, tables } };
    return warnings.flat();
  }

  private isUsable({ isUsable }: ExportPart, resultFile: string): boolean {
    if (!isCached(resultFile)) return false;
    const result = isUsable ? readPacked(resultFile) : null;
    return result === null || isUsable!(this.context, result);
  }

  private writeSummaries(stage: 'samples' | 'summaries', units: NamedUnit[], inputs: string) {
    const { context } = this;
    return this.inStage(units, stage, async ([name, unit], worker, progress) => {
      const write = () => worker().run<UnitResult>('writeUnit', { context, unit }, progress);
      try {
        return { warnings: (await this.writeOrReuse(name, inputs, write)).warnings };
      } catch (error) {
        return { failure: `${name} could not be written. ${describeFailure(error)}` };
      }
    });
  }

  private inputsOf(planned: PlannedRecording): string {
    const ofParts = this.parts.map((part) => part.recordingFiles?.inputs(this.context, planned));
    return fingerprint([planned.fingerprint, ofParts.filter((each) => each !== undefined)]);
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
    if (segments.length === 0 && context.options.pageIds)
      return without('skipped', 'It has no segment on the chosen pages.');
    // With some pages chosen, only their segments have to be complete.
    const own = scopeOfRecording(planned).segments;
    const { blocker } = statusOf(
      context.options.pageIds ? { ...context.project, segments: own } : context.project,
      recording,
    );
    if (blocker) {
      const outcome = blocker.status === 'needs-segment' ? 'skipped' : 'failed';
      return without(outcome, `${blocker.reason} ${blocker.advice}`);
    }
    try {
      // Check the sources even for a reused result, because the manifest lists their hashes.
      await openUsedSources(context, recording, own);
      const write = () =>
        worker().run<UnitResult>(
          'writeUnit',
          { context, unit: { kind: 'recording', planned } },
          progress,
        );
      const { warnings, details } = await this.writeOrReuse(
        recording.id,
        this.inputsOf(planned),
        write,
        isCached(planned.resultFile),
      );
      // This fills the cache in parallel, for the review of them all.
      await this.review([planned], worker());
      return { planned, details, outcome: { name, outcome: 'exported', warnings } };
    } catch (error) {
      return without('failed', describeFailure(error));
    }
  }
}
