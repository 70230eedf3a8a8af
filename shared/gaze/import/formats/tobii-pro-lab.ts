import { fileError } from '../../../common/errors.ts';
import { median } from '../../../common/math/statistics.ts';
import { normaliseName } from '../../../common/table/columns.ts';
import type { Table } from '../../../common/table/table.ts';
import type { EventDetail, ViewingGeometry } from '../../samples/gaze-data.ts';
import { FROM_GLASSES, type TableFormat } from '../parsing/format.ts';
import { markOtherSensorRows } from '../parsing/other-sensors.ts';
import { findOnly, findPoint, readEye } from '../parsing/point-columns.ts';
import { Presentations } from '../parsing/presentations.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import type { RecordingTraits } from '../parsing/recording-builder.ts';

/** A wrong code page turns the μ into other letters. */
const TIME = /^recordingtimestamp(ms|us|[^a-z]{1,2}s)?$/;
const PIXELS = '(dacspx|px)?';
const MOTION_SENSOR = /^(gyro|accelerometer|magnetometer)/i;
/** Eye trackers sample at 30 to 1200 Hz: a step is at most 33 in ms, or at least 833 in µs. */
const MICROSECOND_INTERVAL = 200;

function msPerUnit(table: Table, time: number): number {
  const name = normaliseName(table.columns.names[time]!);
  if (name.endsWith('us')) return 0.001;
  if (name.endsWith('ms')) return 1;
  const times = table
    .previewNumbers(time)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const intervals = times.slice(1).map((value, index) => value - times[index]!);
  const isMicroseconds = median(intervals.filter((step) => step > 0)) > MICROSECOND_INTERVAL;
  table.warn(
    `The time column names no unit. From the sample interval it was read as ${isMicroseconds ? 'microseconds' : 'milliseconds'}.`,
  );
  return isMicroseconds ? 0.001 : 1;
}

/** The same gaze point in pixels and in millimetres gives the screen's size. */
function statedViewing(
  table: Table,
  rows: string[][],
  screenWidthPx: number,
): ViewingGeometry | undefined {
  const numbers = (name: string) => table.previewNumbers(table.columns.find(name), rows);
  const finite = (values: number[]) => values.filter(Number.isFinite);
  const eyes = ['left', 'right'];
  const mmPerPx = eyes.flatMap((eye) => {
    const px = numbers(`Gaze point ${eye} X [DACS px]`);
    return numbers(`Gaze point ${eye} X [DACS mm]`).map((mm, row) => mm / px[row]!);
  });
  const distances = eyes.flatMap((eye) => numbers(`Eye position ${eye} Z [DACS mm]`));
  const screenWidthMm = median(finite(mmPerPx)) * screenWidthPx;
  const distanceMm = median(finite(distances));
  return screenWidthMm > 0 && distanceMm > 0 ? { screenWidthMm, distanceMm } : undefined;
}

function toEvent(name: string, value: string, mouse: { x: number; y: number }): EventDetail[] {
  if (normaliseName(name) === 'mouseevent')
    return /^down/i.test(value) ? [{ kind: 'click', ...mouse }] : [];
  if (normaliseName(name) === 'keyboardevent') return [{ kind: 'key', text: value }];
  const startsVideo = name.startsWith('ScreenRecordingStart');
  return [{ kind: 'mark', text: `${name} ${value}`.trim(), startsVideo }];
}

/** A file can hold recordings from several screens. */
function screenTraits(table: Table, rows: string[][]): Partial<RecordingTraits> {
  const [width = NaN, height = NaN] = ['width', 'height'].map((side) =>
    table
      .previewNumbers(table.columns.find(new RegExp(`^recordingresolution${side}`)), rows)
      .find(Number.isFinite),
  );
  return {
    screen: width > 0 && height > 0 ? { width, height } : undefined,
    viewing: statedViewing(table, rows, width),
  };
}

/** Gaze in another unit than screen pixels still shows which samples were lost. */
function pointColumns(table: Table) {
  const inUnit = (unit: string) => {
    const find = (name: string) => findPoint(table, `${name}<axis>${unit}`);
    const [gaze, fixation] = [find('gazepoint'), find('fixationpoint')];
    const eyes = gaze.exists ? [] : [find('gazepointleft'), find('gazepointright')];
    return { gaze, fixation, eyes, hasGaze: [gaze, ...eyes].some(({ exists }) => exists) };
  };
  const all = [PIXELS, 'mcspx', 'mcsnorm', 'dacsmm'].map(inUnit);
  const found = all.findIndex(({ hasGaze, fixation }) => hasGaze || fixation.exists);
  return { ...all[Math.max(0, found)]!, isOnScreen: found <= 0 };
}

/** "3,198" is ambiguous, but as a pupil size in mm it must have a decimal comma. */
function markOfPupils({ columns, preview }: Table): ',' | undefined {
  const pupils = columns.findAll(/^pupildiameter/);
  return preview.some(({ cells }) => pupils.some((column) => cells[column]?.includes(',')))
    ? ','
    : undefined;
}

function markOf(event: string): 'start' | 'end' | undefined {
  if (event.endsWith('StimulusStart')) return 'start';
  return event.endsWith('StimulusEnd') ? 'end' : undefined;
}

export const tobiiProLab: TableFormat = {
  isHeader: (columns) =>
    columns.has(TIME, /^((gaze|fixation)point(left|right)?[xy]|pupildiameter)/) &&
    !columns.has(/adcs(px|mm)$/),
  signs: [TIME, /^(gaze|fixation)point/, 'Sensor', 'Participant name', 'Eye movement type', /dacs/],
  refuse(table) {
    const { columns, preview } = table;
    const [sensor, motion] = [columns.find('Sensor'), columns.findAll(MOTION_SENSOR)];
    const isWorn = preview.some(
      ({ cells }) =>
        MOTION_SENSOR.test(cells[sensor] ?? '') || motion.some((column) => cells[column]),
    );
    if (isWorn || columns.has(/^gazepoint3d/)) throw fileError(table.name, ...FROM_GLASSES);
  },
  read(table) {
    const { columns } = table;
    table.sheet.dialect.decimalMark ??= markOfPupils(table);
    const time = findOnly(table, TIME);
    const unit = msPerUnit(table, time);
    const { gaze, eyes, fixation, hasGaze, isOnScreen } = pointColumns(table);
    const pointer = findPoint(table, `mouseposition<axis>${PIXELS}`);
    const at = {
      value: columns.find('Event value'),
      fixationId: columns.find('Eye movement type index'),
      pupilLeft: columns.find(/^pupildiameterleft/),
      pupilRight: columns.find(/^pupildiameterright/),
      scroll: columns.find(/^viewportpositiony/),
    };
    const sensorOf = cachedText(columns.find('Sensor'));
    const eventOf = cachedText(columns.find('Event'));
    const movementOf = cachedText(columns.find('Eye movement type'));
    const stimulusOf = cachedText(columns.find('Presented Stimulus name'));
    const traits: RecordingTraits = { hasGaze, hasFixations: fixation.exists };
    if (!isOnScreen) {
      traits.frame = 'other';
      traits.frameProblem =
        'Its gaze is not in screen pixels. Export "Gaze point X" and "Gaze point Y" in DACS px.';
    }
    const presentations = new Presentations();
    // A click's row has no position, so the last position of the pointer is used.
    const mouse = { x: NaN, y: NaN };

    const file = readRows(table, {
      format: 'Tobii Pro Lab',
      traits,
      ownTraits: (rows) => screenTraits(table, rows),
      participantColumns: [columns.find('Participant name'), columns.find('Recording name')],
      keyColumns: [at.value],
      read(row, sample, events) {
        sample.timeMs = row.number(time) * unit;
        sample.trial = stimulusOf(row);
        sample.scrollY = row.number(at.scroll);
        if (!row.isEmpty(pointer.x)) {
          Object.assign(mouse, { x: row.number(pointer.x), y: row.number(pointer.y) });
          sample.setPointer(mouse.x, mouse.y);
        }
        const event = eventOf(row);
        if (event) events.push(...toEvent(event, row.text(at.value), mouse));
        sample.startsTrial = presentations.startsAgain(
          sample.trial,
          event ? markOf(event) : undefined,
        );
        sample.setGaze(row.number(gaze.x), row.number(gaze.y));
        for (const eye of eyes) readEye(row, eye, sample);
        sample.setPupils(row.number(at.pupilLeft), row.number(at.pupilRight));
        const sensor = sensorOf(row);
        const isSeen = !Number.isNaN(sample.gazeX) || sample.pupilLeft > 0 || sample.pupilRight > 0;
        sample.isSample = sensor
          ? sensor === 'Eye Tracker' || /eye/i.test(sensor)
          : !event || isSeen;
        if (!sample.isSample && MOTION_SENSOR.test(sensor))
          throw fileError(table.name, ...FROM_GLASSES);

        const movement = movementOf(row);
        if (movement !== '' && !/^fixation$/i.test(movement)) return;
        sample.setFixation(row.number(fixation.x), row.number(fixation.y));
        if (!Number.isNaN(sample.fixationX)) sample.fixationId = row.number(at.fixationId);
      },
    });
    if (!columns.has('Sensor')) file.warnings.push(...file.recordings.flatMap(markOtherSensorRows));
    if (file.recordings.some((recording) => recording.scrollY)) {
      file.warnings.push(
        '"Viewport position Y" is offered as the scroll position. Check it against the video.',
      );
    }
    return file;
  },
};
