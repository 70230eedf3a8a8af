import { fileError } from '../common/errors.ts';
import { median } from '../common/math/statistics.ts';
import type { ByteSource } from '../common/table/byte-source.ts';
import { openAsText } from '../common/table/open-file.ts';
import { findTable, openSheet, type Table } from '../common/table/table.ts';
import { findOnly, findPoint } from '../gaze/import/parsing/point-columns.ts';
import type { PlacedFixation } from './place-fixations.ts';

const MAX_GAP_MS = 2000;
/** Shorter than a saccade, so the rows on both sides belong to one fixation. */
const MAX_SAMPLE_GAP_MS = 20;
const SCREEN_FIXATION_COLUMNS = [
  'fixation<axis>(px)?',
  'fixationpoint<axis>(dacspx|px)?',
  'currentfix<axis>',
  'fpog<axis>',
];
const DURATION_COLUMNS = { FixationDuration: 1, CURRENT_FIX_DURATION: 1, FPOGD: 1000 };

export interface CorrectedGaze {
  /** `gaze` where the file has no fixations, and each sample stands for one. */
  kind: 'fixations' | 'gaze';
  pageFixations: PlacedFixation[];
}

interface PlacedRow {
  timeMs: number;
  x: number;
  y: number;
  scrollY: number;
  /** The input's own fixation, in its own units. NaN where the file does not say. */
  screenX: number;
  screenY: number;
  /** Whether a screen map placed it. A map can move a point in ways that Scroll does not show. */
  isMapped: boolean;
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
  const isMapped = table.columns.has('Scroll.Layer');
  const screen = isMapped ? findPoint(table, ...SCREEN_FIXATION_COLUMNS) : { x: -1, y: -1 };
  const rows: PlacedRow[] = [];
  table.forEachRow((row) => {
    const [timeMs, x, y] = [row.number(time), row.number(point.x), row.number(point.y)];
    if (Number.isNaN(timeMs + x + y)) return;
    rows.push({
      timeMs,
      x,
      y,
      scrollY: row.number(scroll),
      screenX: row.number(screen.x),
      screenY: row.number(screen.y),
      isMapped,
      durationMs: row.number(duration) * msPerUnit,
    });
  });
  return rows;
}

/** Two rows are of one fixation if the point did not move, on the page or on the screen. */
function isSameFixation(previous: PlacedRow, row: PlacedRow): boolean {
  const gapMs = row.timeMs - previous.timeMs;
  if (gapMs < 0 || gapMs > MAX_GAP_MS) return false;
  if (row.screenX === previous.screenX && row.screenY === previous.screenY) return true;
  const moved = row.y - previous.y;
  const keepsY = moved === 0 || Math.abs(moved - (row.scrollY - previous.scrollY)) < 1e-3;
  if (row.x === previous.x) return keepsY;
  // Without a screen position, a horizontal move between adjacent samples is taken as a scroll.
  return keepsY && row.isMapped && Number.isNaN(row.screenX) && gapMs <= MAX_SAMPLE_GAP_MS;
}

function toPlacedFixations(rows: PlacedRow[], kind: CorrectedGaze['kind']): PlacedFixation[] {
  const continues = rows.map(
    (row, index) => kind === 'fixations' && index > 0 && isSameFixation(rows[index - 1]!, row),
  );
  const steps = rows.slice(1).map(({ timeMs }, index) => timeMs - rows[index]!.timeMs);
  const intervalMs = median(steps.filter((step) => step > 0)) || 1;
  const isList = kind === 'fixations' && continues.filter(Boolean).length <= rows.length * 0.1;

  const pageFixations: PlacedFixation[] = [];
  let fixation = -1;
  rows.forEach(({ timeMs, x, y, durationMs }, index) => {
    const isWhole = isList && durationMs >= 0;
    const goesOn = continues[index + 1] && !isWhole;
    const stopMs = goesOn ? rows[index + 1]!.timeMs : timeMs + (isWhole ? durationMs : intervalMs);
    const last = pageFixations.at(-1);
    if (!continues[index] || isWhole) fixation++;
    if (last?.fixation === fixation && last.x === x && last.y === y) last.stopMs = stopMs;
    else pageFixations.push({ fixation, startMs: timeMs, stopMs, x, y });
  });
  return pageFixations;
}

/** Reads back the output of a correction, ours or eyeScrollR's. */
export async function readCorrected(source: ByteSource): Promise<CorrectedGaze> {
  const table = findTable(openSheet(await openAsText(source)), (columns) =>
    columns.has(/^corrected(gaze|fixation)x$/, /^timestamp(shifted)?$/),
  );
  if (!table) {
    throw fileError(
      source.name,
      'it has no Timestamp.Shifted column with Corrected.Gaze or Corrected.Fixation columns.',
      'Run "unscroll correct" on it first.',
    );
  }
  const fixationRows = readPlacedRows(table, 'fixation');
  if (fixationRows.length > 0)
    return { kind: 'fixations', pageFixations: toPlacedFixations(fixationRows, 'fixations') };
  return { kind: 'gaze', pageFixations: toPlacedFixations(readPlacedRows(table, 'gaze'), 'gaze') };
}
