import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import type { ExportOptions, RecordingOutcome } from '../../../shared/export/options.ts';
import type { Viewing } from '../../../shared/looks/looks.ts';
import { defaultComparison } from '../../../shared/pictures/build-picture.ts';
import type { Page } from '../../../shared/project/model.ts';
import { readPacked } from '../../project/cache.ts';
import { viewingOf } from '../../project/open-segments.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { RecordingResult, SegmentResult } from '../write-recording.ts';
import type { PlannedRecording, PlannedSegment } from './plan.ts';

export interface UnitContext extends Workspace {
  options: ExportOptions;
  /** The user's own pupil steps, which only the command line can name. */
  stepFiles: string[];
  /** Where files are written until the whole export is done. */
  staging: string;
  /** The recordings that were exported, and what became of all. Empty while they are written. */
  exported: PlannedRecording[];
  outcomes: RecordingOutcome[];
  overlays: Overlay[];
}

export function resultOf(planned: PlannedRecording): RecordingResult {
  return readPacked<RecordingResult>(planned.resultFile);
}

export function forEachResult(
  { exported }: UnitContext,
  visit: (recording: PlannedRecording, segment: PlannedSegment, result: SegmentResult) => void,
): void {
  for (const planned of exported) {
    resultOf(planned).segments.forEach((result, index) =>
      visit(planned, planned.segments[index]!, result),
    );
  }
}

/** The pages that an exported segment is on. */
export function pagesOf({ project, exported }: Pick<UnitContext, 'project' | 'exported'>): Page[] {
  const used = new Set(exported.flatMap(({ segments }) => segments.map(({ page }) => page?.id)));
  return project.pages.filter(({ id }) => used.has(id));
}

export function viewingsOf(context: UnitContext, page: Page): Viewing[] {
  const viewings: Viewing[] = [];
  forEachResult(context, ({ recording }, { segment }, { looks }) => {
    if (segment.pageId === page.id) viewings.push(viewingOf(recording, segment.id, looks));
  });
  return viewings;
}

export function groupVariableOf({ options, exported }: UnitContext): string | undefined {
  return options.groupBy ?? defaultComparison(exported.map(({ recording }) => recording))?.variable;
}
