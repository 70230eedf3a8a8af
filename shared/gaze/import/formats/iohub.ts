// The eye samples of PsychoPy's ioHub, saved from its HDF5 file as a table.
import type { Table } from '../../../common/table/table.ts';
import { pointsOf } from '../mapping/guess-units.ts';
import { knownColumns, type RoleNames } from '../mapping/known-columns.ts';
import { profileColumns } from '../mapping/profile-columns.ts';
import { UNKNOWN_WINDOW_UNIT, windowUnitsOf } from '../parsing/psychopy-window.ts';

/** `status` names the eye that is lost. With one eye, any value but 0 means that it is lost. */
const STATUS = { valid: 0, left: 20, right: 2 };
/** The value of `eye` in a recording of the right eye. */
const RIGHT_EYE = 22;

function isBinocular({ columns }: Table): boolean {
  return columns.has('left_gaze_x');
}

function eyeColumns(table: Table): RoleNames {
  if (isBinocular(table)) {
    return {
      left_x: 'left_gaze_x',
      left_y: 'left_gaze_y',
      right_x: 'right_gaze_x',
      right_y: 'right_gaze_y',
      pupil: 'left_pupil_measure1',
      right_pupil: 'right_pupil_measure1',
    };
  }
  const isRight = table.previewNumbers(table.columns.find('eye'))[0] === RIGHT_EYE;
  return {
    gaze_x: 'gaze_x',
    gaze_y: 'gaze_y',
    [isRight ? 'right_pupil' : 'pupil']: 'pupil_measure1',
  };
}

function measuredPoints(table: Table) {
  const columns = profileColumns(table);
  const named = (name: string) => columns[table.columns.find(name)];
  const points = ['', 'left_', 'right_'].flatMap((eye) =>
    pointsOf({ gaze_x: named(`${eye}gaze_x`), gaze_y: named(`${eye}gaze_y`) }, 'gaze'),
  );
  return points.filter(({ x, y }) => x !== y && !Number.isNaN(x + y));
}

export const ioHub = knownColumns({
  format: 'PsychoPy ioHub',
  needs: ['time', /^(left)?gazex$/, /^(left)?pupilmeasure1$/],
  signs: ['status', 'device_time', 'logged_time', 'event_id', 'filter_id'],
  columns: (table) => ({
    time: 'time',
    ...eyeColumns(table),
    validity: 'status',
    trial: 'TRIAL_INDEX',
  }),
  time_unit: 's',
  fieldsOf: (table, options) => ({
    ...windowUnitsOf(measuredPoints(table), options, table.sheet.dialect.warnings),
    valid_values: isBinocular(table) ? Object.values(STATUS) : [STATUS.valid],
  }),
  details(table) {
    const status = table.columns.find('status');
    return {
      traits: { frameProblem: UNKNOWN_WINDOW_UNIT },
      isEyeLost: (row, eye) => row.number(status) === STATUS[eye],
    };
  },
});
