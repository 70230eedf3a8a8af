import type { SampleCounts } from '../../../shared/correction/count-samples.ts';
import type { ScrollSource } from '../../../shared/correction/plan.ts';
import type { ExportOptions, RecordingOutcome } from '../../../shared/export/options.ts';
import type { FixationSource } from '../../../shared/gaze/fixations/detect.ts';
import { groupingNotes, groupVariableOf } from '../../../shared/project/grouping.ts';
import type { Page } from '../../../shared/project/model.ts';
import type { SegmentResult } from '../../../shared/results/segment-result.ts';
import { readPacked } from '../../project/cache.ts';
import { requireComplete, type Scope } from '../../project/results/scope.ts';
import { loadPageResults } from '../../project/results/segment-results.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { PlannedRecording } from './plan.ts';

export interface UnitContext extends Workspace {
  options: ExportOptions;
  /** The values of each analysis's own flags, by analysis. Only the command line sets these. */
  extras: Record<string, unknown>;
  /** Where files are written until the whole export is done. */
  staging: string;
  /** The recordings that were exported, and the outcome of each. Empty while they are written. */
  exported: PlannedRecording[];
  outcomes: RecordingOutcome[];
  /** By the title of an export part: the file with its result, or why it failed. */
  results: Record<string, { file: string } | { failure: string }>;
}

export interface UnitResult {
  /** Paths within the export. */
  files: string[];
  warnings: string[];
  /** Values for the manifest that are known only after writing. */
  details?: object;
}

export interface SegmentSummary extends SampleCounts {
  source: ScrollSource;
  unknownScrollMs: number;
  doubtfulScrollMs: number;
  countedMs: number;
}

export interface RecordingResult {
  /** Absent if the recording has no segment on a page. */
  fixationSource?: FixationSource;
  segments: SegmentSummary[];
}

export function resultOf(planned: PlannedRecording): RecordingResult {
  return readPacked<RecordingResult>(planned.resultFile);
}

export function scopeOfRecording({ recording, segments }: PlannedRecording): Scope[number] {
  return { recording, segments: segments.map(({ segment }) => segment) };
}

export function scopeOf({ exported }: UnitContext): Scope {
  return exported.map(scopeOfRecording);
}

/** The pages that an exported segment is on. */
export function pagesOf({ project, exported }: Pick<UnitContext, 'project' | 'exported'>): Page[] {
  const used = new Set(
    exported.flatMap(({ segments }) => segments.map(({ segment }) => segment.pageId)),
  );
  return project.pages.filter(({ id }) => used.has(id));
}

export function groupNotesOf({ project, exported }: UnitContext): string[] {
  return groupingNotes(
    exported.map(({ recording }) => recording),
    groupVariableOf(project),
  );
}

export async function segmentResultsOf(context: UnitContext, page: Page): Promise<SegmentResult[]> {
  return requireComplete(await loadPageResults(context, scopeOf(context), page.id)).segmentResults;
}
