import type { Table } from '../../../common/table/table.ts';
import { knownColumns, type RoleNames } from '../mapping/known-columns.ts';

const CLOCKS = ['system_time_stamp', 'device_time_stamp'];

/**
 * Prefers the system clock, which messages use. Takes the device clock if the system times are
 * damaged, as happens when a spreadsheet rounds these long numbers.
 */
function bestClock(table: Table): string {
  const flawsOf = (name: string) => {
    const times = table.previewNumbers(table.columns.find(name));
    const isRound = times.every((time) => time % 1000 === 0);
    return times.length - new Set(times.filter(Number.isFinite)).size + Number(isRound);
  };
  const [system, device] = CLOCKS as [string, string];
  return flawsOf(device) < flawsOf(system) ? device : system;
}

function eyeColumns({ columns }: Table, eye: 'left' | 'right'): RoleNames {
  const point = `${eye}_gaze_point_on_display_area`;
  return {
    ...(columns.has(`${point}_x`)
      ? { [`${eye}_x`]: `${point}_x`, [`${eye}_y`]: `${point}_y` }
      : { [`${eye}_xy`]: point }),
    [`${eye}_validity`]: new RegExp(`^${eye}gazepointvalid(ity)?$`),
  };
}

/** Tobii Pro SDK data, as scripts and the Titta toolbox save it. */
export const tobiiSdk = knownColumns({
  format: 'Tobii Pro SDK',
  needs: [/^(system|device)timestamp$/, /^(left|right)(gazepointondisplayarea|pupildiameter)/],
  signs: [/gazepointvalid/, /pupilvalid/, /usercoordinate/],
  columns: (table) => ({
    time: bestClock(table),
    ...eyeColumns(table, 'left'),
    ...eyeColumns(table, 'right'),
    pupil: 'left_pupil_diameter',
    right_pupil: 'right_pupil_diameter',
    message: /^(msg|message)$/,
  }),
  time_unit: 'us',
  coordinates: 'fraction',
  details: (table) => ({
    hasOwnPupilCodes: true,
    hasMessageRows: table.columns.has(/gazepointvalid/),
  }),
});
