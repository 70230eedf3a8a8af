import type { Size } from '../../shared/common/math/geometry.ts';
import { Table } from '../../shared/common/table/table.ts';
import { proposeMapping } from '../../shared/gaze/import/propose-mapping.ts';
import { sheetOf, type ReadOptions } from '../../shared/gaze/import/read-gaze-file.ts';
import { probePoints } from '../../shared/gaze/samples/range-checks.ts';
import { summarise } from '../../shared/gaze/samples/summary.ts';
import { inScreenPixels, wholeScreen } from '../../shared/screen-map/calibration/calibration.ts';
import { fileSource } from '../system/files/read-file.ts';
import { readGazePath } from '../system/files/read-gaze.ts';

const PREVIEW_ROWS = 12;
const PREVIEW_POINTS = 1200;
const USUAL_SCREEN = { width: 1920, height: 1080 };

/** The start of a table with a guess at its columns, for the user to correct. */
export async function previewTable(
  request: { file: string; headerRow?: number } & Omit<ReadOptions, 'mapping'>,
) {
  const sheet = await sheetOf(fileSource(request.file), request);
  const { mapping, notes, hasNoMapping = false } = proposeMapping(sheet, request.headerRow);
  const table = new Table(sheet, mapping.header_row - 1);
  return {
    mapping,
    notes,
    hasNoMapping,
    columns: table.columns.names,
    rows: table.preview.slice(0, PREVIEW_ROWS).map(({ cells }) => cells),
  };
}

/** A preview of the file's first recording, read with these options. */
export async function tryReading(request: {
  file: string;
  readOptions: ReadOptions;
  screen?: Size;
}) {
  const { format, recordings, warnings } = await readGazePath(request.file, request.readOptions);
  const data = recordings[0]!;
  const known = request.screen ?? data.screen;
  const screen = known ?? USUAL_SCREEN;
  const summary = summarise(data, known);
  return {
    summary: { ...summary, format, warnings: [...warnings, ...summary.warnings] },
    /** Of all its recordings. */
    impossible: [...new Set(recordings.flatMap(({ checks }) => checks?.impossible ?? []))],
    participants: recordings.length,
    screen,
    isScreenAssumed: !known,
    points: probePoints(inScreenPixels(data, wholeScreen(screen)), PREVIEW_POINTS),
  };
}
