// The logs that PyGaze writes, also under OpenSesame.
import { isMissingText, looksNumeric } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import { knownColumns } from '../mapping/known-columns.ts';
import type { Sample } from '../parsing/sample.ts';
import { statedScreen } from '../parsing/stated-screen.ts';

function screenOf({ sheet }: Table) {
  return statedScreen(
    sheet.head.map(({ cells }) => cells.join('\t')).join('\n'),
    'display resolution',
  );
}

/** A second calibration writes the lines of its report between the samples. */
function isReportLine(row: Row): boolean {
  const filled = row.texts().filter(Boolean);
  return filled.length < 4 && !filled.some(looksNumeric);
}

function holdsSample(row: Row, first: number, width: number): boolean {
  const cells = row.texts().slice(first, width);
  const isValue = (cell: string) => looksNumeric(cell) || (cell !== '' && isMissingText(cell));
  return cells.length === width - first && cells.every(isValue) && row.isBlank(width);
}

function readMessage(
  row: Row,
  at: { time: number; text: number },
  sample: Sample,
  events: EventDetail[],
): void {
  sample.timeMs = row.number(at.time);
  sample.isSample = false;
  events.push({ kind: 'message', text: row.textFrom(at.text) });
}

export const pyGazeTobii = knownColumns({
  format: 'PyGaze with Tobii',
  needs: ['TimeStamp', 'GazePointXLeft', /^pupil(size|validity)(left|right)$/],
  signs: ['Event', 'PupilSizeLeft', 'PupilValidityLeft', 'ValidityLeft'],
  columns: {
    time: 'TimeStamp',
    left_x: 'GazePointXLeft',
    left_y: 'GazePointYLeft',
    left_validity: 'ValidityLeft',
    right_x: 'GazePointXRight',
    right_y: 'GazePointYRight',
    right_validity: 'ValidityRight',
    pupil: 'PupilSizeLeft',
    right_pupil: 'PupilSizeRight',
    message: 'Event',
  },
  missing_codes: [-1],
  details(table) {
    const [time, event, x] = ['TimeStamp', 'Event', 'GazePointXLeft'].map((name) =>
      table.columns.find(name),
    ) as [number, number, number];
    const width = table.columns.names.length;
    // The tabs in a message move its words into the cells of the gaze.
    const isMessage = (row: Row) =>
      event >= 0 && event < x && row.text(event) !== '' && !holdsSample(row, x, width);
    table.mayBeLong = isMessage;
    return {
      traits: { screen: screenOf(table) },
      hasOwnPupilCodes: true,
      hasMessageRows: true,
      readOther(row, sample, events) {
        if (row.isEmpty(x) && isReportLine(row)) return true;
        if (!isMessage(row)) return false;
        readMessage(row, { time, text: event }, sample, events);
        return true;
      },
    };
  },
});

export const pyGazeEyeTribe = knownColumns({
  format: 'PyGaze with EyeTribe',
  needs: ['timestamp', 'time', 'fix', 'state', 'rawx', 'rawy'],
  signs: ['avgx', 'psize', 'Lpsize'],
  columns: { time: 'time', gaze_x: 'rawx', gaze_y: 'rawy', pupil: 'Lpsize', right_pupil: 'Rpsize' },
  missing_codes: [0],
  details(table) {
    // A message fills the first cells with its kind, its date, its time and its text.
    const [kind, time, text] = ['timestamp', 'fix', 'state'].map((name) =>
      table.columns.find(name),
    ) as [number, number, number];
    const isMessage = (row: Row) => /^msg/i.test(row.text(kind));
    table.mayBeLong = isMessage;
    return {
      traits: { screen: screenOf(table) },
      readOther(row, sample, events) {
        if (!isMessage(row)) return false;
        readMessage(row, { time, text }, sample, events);
        return true;
      },
    };
  },
});
