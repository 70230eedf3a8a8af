// The logs that PyGaze writes, also under OpenSesame.
import { looksNumeric } from '../../../common/table/numbers.ts';
import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import { knownColumns } from '../mapping/known-columns.ts';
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
    const x = table.columns.find('GazePointXLeft');
    return {
      traits: { screen: screenOf(table) },
      hasOwnPupilCodes: true,
      hasMessageRows: true,
      readOther: (row) => row.isEmpty(x) && isReportLine(row),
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
    return {
      traits: { screen: screenOf(table) },
      readOther(row, sample, events) {
        if (!/^msg/i.test(row.text(kind))) return false;
        sample.timeMs = row.number(time);
        sample.isSample = false;
        events.push({ kind: 'message', text: row.text(text) });
        return true;
      },
    };
  },
});
