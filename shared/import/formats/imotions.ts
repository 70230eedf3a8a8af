import type { GazeData } from '../../gaze/gaze-data.ts';
import type { Size } from '../../math/geometry.ts';
import type { Table } from '../../table/table.ts';
import type { GazeFile, TableFormat } from '../reading/format.ts';
import { readInputCell } from '../reading/input-cell.ts';
import { findOnly, findPoint, SCROLL_COLUMN } from '../reading/point-columns.ts';
import { readRows, steadyText, type RowPlan } from '../reading/read-rows.ts';
import { unlessLost } from '../reading/sample.ts';

const LOST = -1;
/** This many samples at exactly (0, 0) are a code for lost gaze, not looks at the corner. */
const MIN_ZERO_CODES = 5;

function statedScreen(preamble: string): Size | undefined {
  const match =
    /screenResolutionWidth=(\d+)\W+screenResolutionHeight=(\d+)/.exec(preamble) ??
    /Screen Res-\{Width=(\d+)\W+Height=(\d+)/.exec(preamble);
  return match ? { width: Number(match[1]), height: Number(match[2]) } : undefined;
}

/** Version 6 writes the date and time of day: 20171004_182228807. */
function parseDateStamp(text: string): number {
  const match = /^(\d{4})(\d\d)(\d\d)_(\d\d)(\d\d)(\d\d)(\d{3})$/.exec(text);
  if (!match) return NaN;
  const [year, month, ...rest] = match.slice(1).map(Number);
  return Date.UTC(year!, month! - 1, ...rest);
}

function formatName(table: Table): string {
  if (table.columns.has('StudyName')) return 'iMotions 7';
  return /^#(INFO|DATA)/m.test(table.preambleText()) ? 'iMotions 9' : 'eyeScrollR layout';
}

function plan(table: Table): RowPlan {
  const { columns } = table;
  const format = formatName(table);
  const time = findOnly(table, 'Timestamp', 'Timestamp (ms)');
  const gaze = findPoint(table, 'gaze<axis>(px)?');
  const left = findPoint(table, '(et)?gazeleft<axis>');
  const right = findPoint(table, '(et)?gazeright<axis>');
  const fixation = findPoint(table, 'fixation<axis>(px)?');
  const at = {
    input: findOnly(table, 'Data'),
    key: columns.find('KeyStroke'),
    slideEvent: columns.find('SlideEvent'),
    marker: columns.find('MarkerText', 'MarkerName'),
    fixationId: columns.find('Fixation Index', 'FixationSeq', 'Fixation Start'),
    fixationStart: columns.find('Fixation Start'),
    fixationDuration: columns.find('Fixation Duration'),
    pupilLeft: columns.find(/^(et)?pupilleft$/),
    pupilRight: columns.find(/^(et)?pupilright$/),
    scroll: columns.find(SCROLL_COLUMN),
  };
  const isFromNine = format === 'iMotions 9';
  const isOld = format === 'iMotions 7';
  const sourceOf = steadyText(isOld ? columns.find('EventSource') : -1);
  const stimulusOf = steadyText(columns.find('SourceStimuliName', 'StimulusName'));
  const hasDateStamps = /^\d{8}_\d{9}$/.test(table.preview[0]?.cells[time] ?? '');
  let firstStampMs: number | undefined;

  return {
    format,
    traits: {
      hasGaze: gaze.exists || left.exists || right.exists,
      hasFixations: fixation.exists,
      screen: statedScreen(table.preambleText()),
    },
    participantColumns: [
      columns.find(/^(respondent|participant|subject)(name|id)?$/, ...(isOld ? ['Name'] : [])),
    ],
    keyColumns: [at.input, at.key],
    read(row, sample, events) {
      if (hasDateStamps) {
        const stampMs = parseDateStamp(row.text(time));
        sample.timeMs = stampMs - (firstStampMs ??= stampMs);
      } else {
        sample.timeMs = row.number(time);
      }
      sample.trial = stimulusOf(row);
      sample.scrollY = row.number(at.scroll);

      readInputCell(row, at.input, events);
      const key = row.text(at.key);
      if (key) events.push({ kind: 'key', text: key });
      const marker = row.text(at.marker);
      if (marker) events.push({ kind: 'message', text: marker });
      const mark = row.text(at.slideEvent);
      if (mark) events.push({ kind: 'mark', text: mark, startsVideo: /^StartMedia$/i.test(mark) });

      // Old versions copy the last gaze onto the rows of other sensors.
      const source = sourceOf(row);
      if (source !== '' && !/\bET\b/i.test(source)) {
        sample.isSample = false;
        return;
      }

      if (gaze.exists) {
        const x = row.number(gaze.x);
        const y = row.number(gaze.y);
        if (x !== LOST || y !== LOST) sample.setGaze(x, y);
      } else {
        const [leftX, leftY] = [row.number(left.x), row.number(left.y)];
        const [rightX, rightY] = [row.number(right.x), row.number(right.y)];
        sample.setGazeFromEyes(
          unlessLost(leftX, leftY, LOST),
          unlessLost(leftY, leftX, LOST),
          unlessLost(rightX, rightY, LOST),
          unlessLost(rightY, rightX, LOST),
        );
      }
      const x = row.number(fixation.x);
      const y = row.number(fixation.y);
      if (x !== LOST || y !== LOST) sample.setFixation(x, y);
      if (!Number.isNaN(sample.fixationX + sample.fixationY)) {
        sample.fixationId = row.number(at.fixationId);
        if (!hasDateStamps) sample.fixationStartMs = row.number(at.fixationStart);
        sample.fixationDurationMs = row.number(at.fixationDuration);
      }
      sample.setPupils(row.number(at.pupilLeft), row.number(at.pupilRight));
      if (Number.isNaN(sample.gazeX) && Number.isNaN(sample.fixationX)) {
        // The tracker fills its own columns even when it loses the eyes. Other sensors' rows leave them empty.
        const isOfOtherSensor = isFromNine && left.exists && row.text(left.x) === '';
        sample.isSample = events.length === 0 && row.text(at.input) === '' && !isOfOtherSensor;
      }
    },
  };
}

/** The layout has no agreed code for lost gaze, and files rebuilt from other trackers keep theirs. */
function dropZeroCodes(data: GazeData): boolean {
  let didDrop = false;
  for (const points of [data.gaze, data.fixation]) {
    if (!points) continue;
    const zeroRows: number[] = [];
    for (let row = 0; row < points.x.length; row++) {
      if (points.x[row] === 0 && points.y[row] === 0) zeroRows.push(row);
    }
    if (zeroRows.length < MIN_ZERO_CODES) continue;
    for (const row of zeroRows) points.x[row] = points.y[row] = NaN;
    didDrop = true;
  }
  if (didDrop) data.fixations = data.fixations.filter(({ x, y }) => x !== 0 || y !== 0);
  return didDrop;
}

/** iMotions exports of every version, and the column layout that eyeScrollR takes from them. */
export const imotions: TableFormat = {
  isHeader: (columns) =>
    columns.has(/^timestamp(ms)?$/) &&
    (columns.has(/^(gaze|fixation|(et)?gaze(left|right))[xy](px)?$/) ||
      (columns.has('Data') && !columns.has(/x$/))),
  read(table): GazeFile {
    const file = readRows(table, plan(table));
    if (file.recordings.map(dropZeroCodes).includes(true)) {
      file.warnings.push('Many points lie at exactly (0, 0). They were taken as lost gaze.');
    }
    return file;
  },
};
