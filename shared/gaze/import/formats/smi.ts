import { fileError } from '../../../common/errors.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import { knownColumns } from '../mapping/known-columns.ts';
import { FROM_GLASSES, type TableFormat } from '../parsing/format.ts';
import { findOnly, findPoint, readEye, type PointColumns } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import type { Sample } from '../parsing/sample.ts';
import { statedScreen } from '../parsing/stated-screen.ts';

/** An eye this close to the eye tracker means that the device was head-mounted. */
const HEAD_MOUNTED_MM = 100;

export function parseSmiMessage(cell: string): EventDetail {
  const text = cell.replace(/^#\s*Message:\s*/, '');
  const click = /^UE-mouseclick \w+ x=(-?\d+) y=(-?\d+)/.exec(text);
  if (click) return { kind: 'click', x: Number(click[1]), y: Number(click[2]) };
  const key = /^UE-keypress (.*)/.exec(text);
  if (key) return { kind: 'key', text: key[1]! };
  if (/scrrec\.\w+$/i.test(text)) return { kind: 'mark', text, startsVideo: true };
  return { kind: 'message', text };
}

/** SMI writes 0, 0 for an eye that it lost, whatever the validity says. */
function setGaze(sample: Sample, row: Row, left: PointColumns, right: PointColumns): void {
  readEye(row, left, sample);
  readEye(row, right, sample);
}

export const smiIView2 = knownColumns({
  format: 'SMI iView 2',
  needs: ['Time', 'ScreenH', 'ScreenV'],
  signs: ['Set', 'Pupil H', 'C.R. H', 'Diam H'],
  columns: { time: 'Time', gaze_x: 'ScreenH', gaze_y: 'ScreenV', pupil: 'Diam H', trial: 'Set' },
  missing_codes: [0],
  details: (table) => ({
    traits: {
      screen: statedScreen(table.preambleText(), 'Calibration Area'),
      statedRateHz: Number(/Sample Rate\W*(\d+)/i.exec(table.preambleText())?.[1]) || undefined,
    },
  }),
});

export const smiIdf: TableFormat = {
  isHeader: (columns) => columns.has('Time', 'Type', /^[lrb]porxpx$/),
  signs: ['Time', 'Type', /^[lrb]porxpx$/, /^[lrb]rawxpx$/],
  read(table) {
    const { columns } = table;
    const time = findOnly(table, 'Time');
    const left = findPoint(table, 'lpor<axis>px', 'bpor<axis>px');
    const right = findPoint(table, 'rpor<axis>px');
    const [pupilLeft, pupilRight] = ['l', 'r'].map((eye) =>
      columns.find(
        `${eye} Mapped Diameter [mm]`,
        `${eye} Pupil Diameter [mm]`,
        `${eye} Dia X [px]`,
      ),
    ) as [number, number];
    const typeOf = cachedText(columns.find('Type'));
    const trialOf = cachedText(columns.find('Trial'));
    const stated = (label: string) =>
      new RegExp(`${label}[^:]*:\\s*(\\d+)\\s*(\\d*)`)
        .exec(table.preambleText())
        ?.slice(1)
        .map(Number);
    const [screenWidthMm] = stated('Stimulus Dimension') ?? [];
    const [distanceMm] = stated('Head Distance') ?? [];
    // A message is in the fourth cell, whatever that column is called.
    const keyColumns = [3];

    return readRows(table, {
      format: 'SMI IDF Converter',
      traits: {
        hasGaze: true,
        hasFixations: false,
        screen: statedScreen(table.preambleText(), 'Calibration Area'),
        viewing: screenWidthMm && distanceMm ? { screenWidthMm, distanceMm } : undefined,
      },
      keyColumns,
      read(row, sample, events) {
        sample.timeMs = row.number(time) / 1000;
        sample.trial = trialOf(row);
        if (typeOf(row).toUpperCase() === 'MSG') {
          const cells = row.texts();
          const found = cells.findIndex((cell) => cell.startsWith('#'));
          const column = found < 0 ? 3 : found;
          if (!keyColumns.includes(column)) keyColumns.push(column);
          events.push(parseSmiMessage(cells[column] ?? ''));
          sample.isSample = false;
          return;
        }
        setGaze(sample, row, left, right);
        sample.setPupils(row.number(pupilLeft), row.number(pupilRight));
      },
    });
  },
};

function isFromGlasses(table: Table): boolean {
  const depth = table.columns.find(/^eyeposition(right|left)zmm$/);
  const depthsMm = table
    .previewNumbers(depth)
    .map(Math.abs)
    .filter((mm) => mm > 0);
  if (depthsMm.length > 0) return depthsMm.every((mm) => mm < HEAD_MOUNTED_MM);
  const stimulus = table.preview[0]?.cells[table.columns.find('Stimulus')] ?? '';
  return /\d-recording\.\w+$/.test(stimulus);
}

export const smiBeGazeRaw: TableFormat = {
  isHeader: (columns) => columns.has('RecordingTime [ms]', /^pointofregard/),
  signs: ['RecordingTime [ms]', /^pointofregard/, 'Category Group'],
  refuse(table) {
    if (isFromGlasses(table)) throw fileError(table.name, ...FROM_GLASSES);
  },
  read(table) {
    const { columns } = table;
    const time = findOnly(table, 'RecordingTime [ms]');
    const both = findPoint(table, 'pointofregardbinocular<axis>px');
    const left = both.exists ? both : findPoint(table, 'pointofregardleft<axis>px');
    const right = both.exists ? both : findPoint(table, 'pointofregardright<axis>px');
    const mouse = findPoint(table, 'mouseposition<axis>px');
    const eye = ['Binocular', 'Right', 'Left'].find((name) => columns.has(`Category ${name}`));
    const at = {
      index: columns.find(`Index ${eye}`),
      content: columns.find('Content'),
      pupilLeft: columns.find('Pupil Diameter Left [mm]'),
      pupilRight: columns.find('Pupil Diameter Right [mm]'),
    };
    const groupOf = cachedText(columns.find('Category Group'));
    const categoryOf = cachedText(columns.find(`Category ${eye}`));
    const trialOf = cachedText(columns.find('Trial'));

    return readRows(table, {
      format: 'SMI BeGaze raw data',
      traits: { hasGaze: true, hasFixations: at.index >= 0 },
      participantColumns: [columns.find('Participant')],
      keyColumns: [at.content],
      read(row, sample, events) {
        sample.timeMs = row.number(time);
        sample.trial = trialOf(row);
        const category = categoryOf(row);
        if (!/^(eye)?$/i.test(groupOf(row))) {
          const text = row.text(at.content);
          sample.isSample = false;
          if (/click/i.test(category)) {
            events.push({ kind: 'click', x: row.number(mouse.x), y: row.number(mouse.y) });
          } else {
            events.push(/key/i.test(category) ? { kind: 'key', text } : parseSmiMessage(text));
          }
          return;
        }
        // Blink rows still hold old coordinates.
        if (/^(blink|-)$/i.test(category)) return;
        setGaze(sample, row, left, right);
        sample.setPupils(row.number(at.pupilLeft), row.number(at.pupilRight));
        if (/^(fixation|visual intake)$/i.test(category)) sample.fixationId = row.number(at.index);
      },
    });
  },
};
