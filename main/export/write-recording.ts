import fs from 'node:fs';
import path from 'node:path';
import { roundTo } from '../../shared/common/math/statistics.ts';
import { totalMs } from '../../shared/common/math/time-ranges.ts';
import { recordingWarnings } from '../../shared/correction/checks.ts';
import { countSamples } from '../../shared/correction/count-samples.ts';
import { needsStatusColumn } from '../../shared/correction/plan.ts';
import { countedMs, type SegmentGaze } from '../../shared/correction/segment-gaze/segment-gaze.ts';
import { writeCorrected, type SourceTable } from '../../shared/correction/write-corrected.ts';
import type { GazeData } from '../../shared/gaze/samples/gaze-data.ts';
import { getRow, setupOf, studyOf } from '../../shared/project/lookup.ts';
import type { SegmentPlan } from '../../shared/project/segment-planner.ts';
import type { SegmentResult } from '../../shared/results/segment-result.ts';
import { findDoubts, unsureBetweenFramesMs } from '../../shared/screen-map/doubts.ts';
import { ImageCache } from '../media/images/image-cache.ts';
import { writePng } from '../media/images/render-picture.ts';
import { writePacked } from '../project/cache.ts';
import { loadWithTable } from '../project/derived.ts';
import { openSegments, type Opened } from '../project/open-segments.ts';
import { renderPage } from '../project/results/render-page.ts';
import { loadSegmentResults } from '../project/results/segment-results.ts';
import { onFile } from '../system/files/file-errors.ts';
import { makeFolder } from '../system/files/folders.ts';
import type { Progress } from '../system/files/read-file.ts';
import type { Sink } from '../system/files/write-file.ts';
import {
  pagesOf,
  scopeOfRecording,
  type RecordingResult,
  type SegmentSummary,
  type UnitContext,
  type UnitResult,
} from './context/context.ts';
import { isWanted, type ExportPart } from './context/part.ts';
import type { PlannedRecording } from './context/plan.ts';
import { placingWarnings } from './recording-warnings.ts';

function resultOfSegment(
  data: GazeData,
  { settings, plan }: SegmentPlan,
  segmentGaze: SegmentGaze,
): SegmentSummary {
  const { doubtful = [], unknown = [] } = Object.groupBy(
    findDoubts(plan.map, plan),
    ({ reason }) => (reason === 'doubtful' ? 'doubtful' : 'unknown'),
  );
  return {
    source: settings.source,
    ...countSamples(data, plan),
    unknownScrollMs: roundTo(totalMs(unknown), 1),
    doubtfulScrollMs: roundTo(totalMs(doubtful) + unsureBetweenFramesMs(plan.map, plan), 1),
    countedMs: countedMs(segmentGaze),
  };
}

/** Thousands of files cannot stay open, so each write reopens one. Staging hides partial files. */
function appendingSink(file: string): Sink {
  makeFolder(path.dirname(file));
  fs.writeFileSync(file, '');
  return (bytes) => onFile(file, () => fs.appendFileSync(file, bytes));
}

function writeTables(
  { staging, options }: UnitContext,
  { segments }: PlannedRecording,
  { file, raw }: { file: SourceTable; raw: GazeData },
  { data, planned }: Opened,
): string[] {
  const outputs = planned.map(({ settings, plan }, index) => ({
    sink: appendingSink(path.join(staging, segments[index]!.files.table)),
    parts: [{ raw, data, plan }],
    options: { withStatus: needsStatusColumn(settings), keepTypedKeys: options.keepTypedKeys },
  }));
  writeCorrected(file, outputs);
  return segments.map(({ files }) => files.table);
}

/** A process writes one picture at a time, and the next is usually of the same page. */
const imageCache = new ImageCache();

async function writeHeatmaps(
  context: UnitContext,
  { segments }: PlannedRecording,
  segmentResults: ReadonlyMap<string, SegmentResult>,
  progress: Progress,
): Promise<string[]> {
  const { project, staging } = context;
  const style = studyOf(project).heatmap;
  for (const [index, { segment, files }] of segments.entries()) {
    const page = getRow(project, 'pages', segment.pageId!);
    const own = [segmentResults.get(segment.id)!];
    const canvas = await renderPage(context, page, own, { kind: 'heatmap' }, style, {
      imageCache,
    });
    await writePng(canvas, path.join(staging, files.heatmap));
    progress((index + 1) / segments.length);
  }
  return segments.map(({ files }) => files.heatmap);
}

/** Computes each segment's gaze, and writes a corrected table and a heatmap for it. */
async function writeSegments(context: UnitContext, planned: PlannedRecording, progress: Progress) {
  const { project, options } = context;
  const scope = scopeOfRecording(planned);
  const { recording, segments } = scope;
  const { calibration } = setupOf(project, recording);
  const { raw, warnings: ofFile, openFile } = await loadWithTable(context, recording);
  const opened = await openSegments(context, recording, segments, {
    raw,
    progress: (share) => progress(share * 0.8),
  });
  const warnings = [
    ...ofFile,
    ...recordingWarnings(raw, calibration),
    ...(await placingWarnings(context, planned, opened)),
  ];

  const segmentResults = new Map<string, SegmentResult>();
  for (const page of pagesOf({ project, exported: [planned] })) {
    for (const segmentResult of await loadSegmentResults(context, scope, page.id, { opened }))
      segmentResults.set(segmentResult.segmentId, segmentResult);
  }
  const result: RecordingResult = {
    fixationSource: opened.fixationSource,
    segments: opened.planned.map((each) =>
      resultOfSegment(opened.data, each, segmentResults.get(each.segment.id)!.segmentGaze),
    ),
  };
  if (!options.segmentFiles) return { files: [], warnings, result, opened };
  const tables = writeTables(context, planned, { file: await openFile(), raw }, opened);
  const heatmaps = await writeHeatmaps(context, planned, segmentResults, (share) =>
    progress(0.8 + 0.2 * share),
  );
  return { files: [...tables, ...heatmaps], warnings, result, opened };
}

/** Writes a recording's own files, and keeps its results for the tables and the report. */
export async function writeRecording(
  context: UnitContext,
  parts: readonly ExportPart[],
  planned: PlannedRecording,
  progress: Progress,
): Promise<UnitResult> {
  const gaze =
    planned.segments.length > 0 ? await writeSegments(context, planned, progress) : undefined;
  const written: UnitResult[] = gaze ? [gaze] : [];
  for (const part of parts) {
    if (part.recordingFiles) written.push(await part.recordingFiles.write(context, planned));
    // An error here happens again in `ofStudy`, and is reported there.
    if (isWanted(part, context.options))
      await part.prepare?.(context, planned, gaze?.opened).catch(() => {});
  }
  await writePacked(planned.resultFile, gaze?.result ?? { segments: [] });
  return {
    files: written.flatMap(({ files }) => files),
    warnings: [...new Set(written.flatMap(({ warnings }) => warnings))],
    details: { fixations: gaze?.result.fixationSource },
  };
}
