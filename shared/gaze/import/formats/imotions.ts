import type { Size } from '../../../common/math/geometry.ts';
import { hasClockTimes, timeReader } from '../../../common/table/clock-times.ts';
import type { Table } from '../../../common/table/table.ts';
import { hasPoint, type GazeData } from '../../samples/gaze-data.ts';
import type { GazeFile, TableFormat } from '../parsing/format.ts';
import { readInputCell } from '../parsing/input-cell.ts';
import { dropLostCodes } from '../parsing/lost-codes.ts';
import { markOtherSensorRows } from '../parsing/other-sensors.ts';
import { findOnly, findPoint, readEye, SCROLL_COLUMN } from '../parsing/point-columns.ts';
import { Presentations } from '../parsing/presentations.ts';
import { readRows, cachedText, type RowPlan } from '../parsing/read-rows.ts';

const LOST = -1;
const SLIDE_MARKS = new Map<string, 'start' | 'end'>([
  ['StartSlide', 'start'],
  ['EndSlide', 'end'],
]);
const PLAIN_LAYOUT = 'eyeScrollR layout';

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
  const preamble = table.preambleText();
  if (/^#HEADER/m.test(preamble)) return 'iMotions sensor file';
  return /^#(INFO|DATA)/m.test(preamble) ? 'iMotions 9' : PLAIN_LAYOUT;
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
  const sourceOf = cachedText(isOld ? columns.find('EventSource') : -1);
  const stimulusOf = cachedText(columns.find('SourceStimuliName', 'StimulusName'));
  const slideOf = cachedText(columns.find('SlideType'));
  const presentations = new Presentations();
  const hasDateStamps = /^\d{8}_\d{9}$/.test(table.preview[0]?.cells[time] ?? '');
  let firstStampMs: number | undefined;
  const timeOf = timeReader(table, time);
  const hasNumberTimes = !hasDateStamps && !hasClockTimes(table, time);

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
        sample.timeMs = timeOf(row);
      }
      // The blank slide before a stimulus has the name of that stimulus.
      const slide = slideOf(row);
      const isBlankSlide = slide !== '' && /interslide$/i.test(slide);
      sample.trial = isBlankSlide ? '' : stimulusOf(row);
      sample.scrollY = row.number(at.scroll);

      readInputCell(row, at.input, sample, events);
      const key = row.text(at.key);
      if (key) events.push({ kind: 'key', text: key });
      const marker = row.text(at.marker);
      if (marker) events.push({ kind: 'message', text: marker });
      const mark = row.text(at.slideEvent);
      if (mark) events.push({ kind: 'mark', text: mark, startsVideo: /^StartMedia$/i.test(mark) });
      sample.startsTrial = presentations.startsAgain(
        sample.trial,
        mark ? SLIDE_MARKS.get(mark) : undefined,
      );

      // Old versions copy the last gaze onto the rows of other sensors.
      const source = sourceOf(row);
      if (source !== '' && !/\bET\b/i.test(source)) {
        sample.isSample = false;
        return;
      }

      const gazeX = row.number(gaze.x);
      const gazeY = row.number(gaze.y);
      if (gazeX !== LOST || gazeY !== LOST) sample.setGaze(gazeX, gazeY);
      // iMotions computes the combined gaze only while a stimulus is shown.
      if (!gaze.exists || (isBlankSlide && Number.isNaN(gazeX))) {
        readEye(row, left, sample);
        readEye(row, right, sample);
      }
      const x = row.number(fixation.x);
      const y = row.number(fixation.y);
      if (x !== LOST || y !== LOST) sample.setFixation(x, y);
      if (!Number.isNaN(sample.fixationX + sample.fixationY)) {
        sample.fixationId = row.number(at.fixationId);
        if (hasNumberTimes) sample.fixationStartMs = row.number(at.fixationStart);
        sample.fixationDurationMs = row.number(at.fixationDuration);
      }
      sample.setPupils(row.number(at.pupilLeft), row.number(at.pupilRight));
      if (Number.isNaN(sample.gazeX) && Number.isNaN(sample.fixationX)) {
        // The eye tracker fills its columns even if it loses the eyes. Other sensors leave them
        // empty.
        const isOfOtherSensor = isFromNine && left.exists && row.text(left.x) === '';
        sample.isSample = events.length === 0 && row.text(at.input) === '' && !isOfOtherSensor;
      }
    },
  };
}

/** With a webcam, both pupil sizes are one constant number. */
function dropWebcamPupils(data: GazeData): string[] {
  const { pupilLeft: left, pupilRight: right } = data;
  const first = left?.find((size) => size > 0);
  const isSame = (size: number) => Number.isNaN(size) || size === first;
  if (!left || left.length < 20 || !left.every(isSame) || !right?.every(isSame)) return [];
  data.pupilLeft = data.pupilRight = undefined;
  return [`Both pupil sizes are always ${first}, as with a webcam. They were left out.`];
}

/**
 * Warns about a validity column. eyeScrollR does not use one, and the values that mean lost gaze
 * differ between eye trackers.
 */
function validityWarnings(table: Table, recordings: readonly GazeData[]): string[] {
  const column = table.columns.find(/^(gaze)?(is)?valid(ity)?$/);
  if (column < 0) return [];
  const ofCodes = recordings.flatMap((data) => dropLostCodes(data, true));
  const hasGaze: boolean[] = [];
  for (const { gaze, sourceRow } of recordings)
    sourceRow.forEach(
      (source, row) => (hasGaze[source] = gaze !== undefined && hasPoint(gaze, row)),
    );
  const textOf = cachedText(column);
  const values = new Set<string>();
  table.forEachRow((row, index) => {
    if (hasGaze[index]) values.add(textOf(row));
    return values.size < 2;
  });
  if (values.size < 2) return ofCodes;
  return [
    ...ofCodes,
    `Rows were read as valid gaze whether column "${table.columns.names[column]}" is ${[...values].map((value) => `"${value}"`).join(' or ')}. If one of these means lost gaze, name the column in a column mapping.`,
  ];
}

/** iMotions exports of every version, and the column layout that eyeScrollR takes from them. */
export const imotions: TableFormat = {
  isHeader: (columns) =>
    columns.has(/^timestamp(ms)?$/) &&
    (columns.has(/^(gaze|fixation|(et)?gaze(left|right))[xy](px)?$/) ||
      columns.has(/^etpupil(left|right)$/) ||
      (columns.has('Data') && !columns.has(/x$/))),
  signs: [
    /^(et)?gaze(left|right)x$/,
    'EventSource',
    'SlideEvent',
    'SourceStimuliName',
    'StudyName',
    'Data',
  ],
  read(table): GazeFile {
    const file = readRows(table, plan(table));
    const isPlain = file.format === PLAIN_LAYOUT;
    for (const data of file.recordings) {
      if (isPlain) file.warnings.push(...markOtherSensorRows(data));
      if (table.columns.has('ET_PupilLeft')) file.warnings.push(...dropWebcamPupils(data));
    }
    if (isPlain) file.warnings.push(...validityWarnings(table, file.recordings));
    return file;
  },
};
