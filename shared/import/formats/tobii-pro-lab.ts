import { fileError } from '../../errors.ts';
import type { EventDetail, ViewingGeometry } from '../../gaze/gaze-data.ts';
import { median } from '../../math/statistics.ts';
import { normaliseName } from '../../table/columns.ts';
import { parseNumber } from '../../table/numbers.ts';
import type { Table } from '../../table/table.ts';
import type { TableFormat } from '../reading/format.ts';
import { findOnly, findPoint } from '../reading/point-columns.ts';
import { readRows, steadyText } from '../reading/read-rows.ts';
import type { RecordingTraits } from '../reading/recording-builder.ts';

const TIME = /^recordingtimestamp(ms|us)?$/;
const PIXELS = '(dacspx|px)?';
/** Trackers sample 30 to 1200 times a second: at most 33 apart in ms, at least 833 in µs. */
const MICROSECOND_INTERVAL = 200;

function previewNumbers(table: Table, column: number): number[] {
  const mark = table.sheet.dialect.decimalMark ?? '.';
  return table.preview.map(({ cells }) => parseNumber(cells[column] ?? '', mark));
}

function msPerUnit(table: Table, time: number): number {
  const name = normaliseName(table.columns.names[time]!);
  if (name.endsWith('us')) return 0.001;
  if (name.endsWith('ms')) return 1;
  const times = previewNumbers(table, time)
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
function statedViewing(table: Table, screenWidthPx: number): ViewingGeometry | undefined {
  const numbers = (name: string) => previewNumbers(table, table.columns.find(name));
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

export const tobiiProLab: TableFormat = {
  isHeader: (columns) =>
    columns.has(TIME, /^(gaze|fixation)point[xy]/) && !columns.has(/adcs(px|mm)$/),
  read(table) {
    const { columns } = table;
    if (columns.has(/^gazepoint3d/)) {
      throw fileError(
        table.name,
        'this gaze comes from glasses, in the coordinates of their scene camera.',
        'Only gaze on a screen can be mapped to a page.',
      );
    }
    const time = findOnly(table, TIME);
    const unit = msPerUnit(table, time);
    const gaze = findPoint(table, `gazepoint<axis>${PIXELS}`);
    const fixation = findPoint(table, `fixationpoint<axis>${PIXELS}`);
    const pointer = findPoint(table, `mouseposition<axis>${PIXELS}`);
    if (!gaze.exists && !fixation.exists) {
      throw fileError(
        table.name,
        'its gaze is not in screen pixels.',
        'Export "Gaze point X" and "Gaze point Y" in DACS px.',
      );
    }
    const at = {
      value: columns.find('Event value'),
      fixationId: columns.find('Eye movement type index'),
      pupilLeft: columns.find(/^pupildiameterleft/),
      pupilRight: columns.find(/^pupildiameterright/),
      scroll: columns.find(/^viewportpositiony/),
    };
    const sensorOf = steadyText(columns.find('Sensor'));
    const eventOf = steadyText(columns.find('Event'));
    const movementOf = steadyText(columns.find('Eye movement type'));
    const stimulusOf = steadyText(columns.find('Presented Stimulus name'));
    const [width = NaN, height = NaN] = ['width', 'height'].map(
      (side) => previewNumbers(table, columns.find(new RegExp(`^recordingresolution${side}`)))[0],
    );
    const traits: RecordingTraits = {
      hasGaze: gaze.exists,
      hasFixations: fixation.exists,
      screen: width > 0 && height > 0 ? { width, height } : undefined,
      viewing: statedViewing(table, width),
    };
    // A click's row has no position: it is where the pointer was last seen.
    const mouse = { x: NaN, y: NaN };

    const file = readRows(table, {
      format: 'Tobii Pro Lab',
      traits,
      participantColumns: [columns.find('Participant name'), columns.find('Recording name')],
      keyColumns: [at.value],
      read(row, sample, events) {
        sample.timeMs = row.number(time) * unit;
        sample.trial = stimulusOf(row);
        sample.scrollY = row.number(at.scroll);
        if (!row.isEmpty(pointer.x)) {
          Object.assign(mouse, { x: row.number(pointer.x), y: row.number(pointer.y) });
        }
        const event = eventOf(row);
        if (event) events.push(...toEvent(event, row.text(at.value), mouse));
        sample.setGaze(row.number(gaze.x), row.number(gaze.y));
        sample.setPupils(row.number(at.pupilLeft), row.number(at.pupilRight));
        const sensor = sensorOf(row);
        sample.isSample = sensor ? /eye/i.test(sensor) : !event || !Number.isNaN(sample.gazeX);

        const movement = movementOf(row);
        if (movement !== '' && !/^fixation$/i.test(movement)) return;
        sample.setFixation(row.number(fixation.x), row.number(fixation.y));
        if (!Number.isNaN(sample.fixationX)) sample.fixationId = row.number(at.fixationId);
      },
    });
    if (file.recordings.some((recording) => recording.scrollY)) {
      file.warnings.push(
        '"Viewport position Y" is offered as the scroll position. Check it against the video.',
      );
    }
    return file;
  },
};
