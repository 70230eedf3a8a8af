import { fileError } from '../errors.ts';
import { median } from '../math/statistics.ts';
import { findOnly, findPoint } from '../import/point-columns.ts';
import type { ByteSource } from '../table/byte-source.ts';
import { openAsText } from '../table/open-file.ts';
import { findTable, openSheet, type Table } from '../table/table.ts';
import type { FixationPiece } from './page-fixations.ts';

const MAX_GAP_MS = 2000;
const DURATION_COLUMNS = { FixationDuration: 1, CURRENT_FIX_DURATION: 1, FPOGD: 1000 };

export interface CorrectedLooks {
  /** `gaze` where the file has no fixations, and each sample stands for one. */
  kind: 'fixations' | 'gaze';
  pieces: FixationPiece[];
}

interface PlacedRow {
  timeMs: number;
  x: number;
  y: number;
  scrollY: number;
  durationMs: number;
}

function readPlacedRows(table: Table, name: 'fixation' | 'gaze'): PlacedRow[] {
  const point = findPoint(table, `corrected${name}<axis>`);
  if (!point.exists) return [];
  const time = findOnly(table, 'Timestamp.Shifted', 'Timestamp');
  const scroll = table.columns.find('Scroll');
  const [durationName = '', msPerUnit = NaN] =
    Object.entries(DURATION_COLUMNS).find(([column]) => table.columns.has(column)) ?? [];
  const duration = durationName ? table.columns.find(durationName) : -1;
  const rows: PlacedRow[] = [];
  table.forEachRow((row) => {
    const [timeMs, x, y] = [row.number(time), row.number(point.x), row.number(point.y)];
    if (Number.isNaN(timeMs + x + y)) return;
    rows.push({
      timeMs,
      x,
      y,
      scrollY: row.number(scroll),
      durationMs: row.number(duration) * msPerUnit,
    });
  });
  return rows;
}

/** The eye stayed put if the point did, on the page or on the screen. */
function isSameFixation(previous: PlacedRow, row: PlacedRow): boolean {
  const gapMs = row.timeMs - previous.timeMs;
  const moved = row.y - previous.y;
  const staysPut = moved === 0 || Math.abs(moved - (row.scrollY - previous.scrollY)) < 1e-3;
  return row.x === previous.x && staysPut && gapMs >= 0 && gapMs <= MAX_GAP_MS;
}

function toPieces(rows: PlacedRow[], kind: CorrectedLooks['kind']): FixationPiece[] {
  const continues = rows.map(
    (row, index) => kind === 'fixations' && index > 0 && isSameFixation(rows[index - 1]!, row),
  );
  const steps = rows.slice(1).map(({ timeMs }, index) => timeMs - rows[index]!.timeMs);
  const intervalMs = median(steps.filter((step) => step > 0)) || 1;
  const isList = kind === 'fixations' && continues.filter(Boolean).length <= rows.length * 0.1;

  const pieces: FixationPiece[] = [];
  let fixation = -1;
  rows.forEach(({ timeMs, x, y, durationMs }, index) => {
    const isWhole = isList && durationMs >= 0;
    const goesOn = continues[index + 1] && !isWhole;
    const stopMs = goesOn ? rows[index + 1]!.timeMs : timeMs + (isWhole ? durationMs : intervalMs);
    const last = pieces.at(-1);
    if (!continues[index] || isWhole) fixation++;
    if (last?.fixation === fixation && last.y === y) last.stopMs = stopMs;
    else pieces.push({ fixation, startMs: timeMs, stopMs, x, y, layer: 'page' });
  });
  return pieces;
}

/** Reads back the output of a correction, ours or eyeScrollR's. */
export async function readCorrected(source: ByteSource): Promise<CorrectedLooks> {
  const table = findTable(openSheet(await openAsText(source)), (columns) =>
    columns.has(/^corrected(gaze|fixation)x$/, /^timestamp(shifted)?$/),
  );
  if (!table) {
    throw fileError(
      source.name,
      'it has no Timestamp.Shifted with Corrected.Gaze or Corrected.Fixation columns.',
      'Run "unscroll correct" on it first.',
    );
  }
  const fixationRows = readPlacedRows(table, 'fixation');
  if (fixationRows.length > 0)
    return { kind: 'fixations', pieces: toPieces(fixationRows, 'fixations') };
  return { kind: 'gaze', pieces: toPieces(readPlacedRows(table, 'gaze'), 'gaze') };
}
