import { TOBII_VALID_VALUES } from '../mapping/guess-units.ts';
import { knownColumns } from '../mapping/known-columns.ts';
import { ReportLevels } from '../parsing/report-levels.ts';

/** Subject is no variable: many labs leave it at 1, which would merge all participants. */
const NOT_A_VARIABLE =
  /^(subject|id|trial.?id|cursor.?[xy]|(tet|rt).?time|timestamp.*|.*(left|right).?eye)$/i;

/** The .gazedata file of E-Prime's extensions for Tobii. */
export const ePrime = knownColumns({
  format: 'E-Prime gazedata',
  needs: ['TETTime', /^xgazepos(left|right)eye$/],
  signs: ['RTTime', 'CursorX', 'TimestampMicrosec', 'ValidityLeftEye'],
  columns: {
    time: 'TETTime',
    left_x: 'XGazePosLeftEye',
    left_y: 'YGazePosLeftEye',
    left_validity: 'ValidityLeftEye',
    right_x: 'XGazePosRightEye',
    right_y: 'YGazePosRightEye',
    right_validity: 'ValidityRightEye',
    pupil: 'DiameterPupilLeftEye',
    right_pupil: 'DiameterPupilRightEye',
    participant: 'Subject',
    trial: 'TrialId',
  },
  coordinates: 'fraction',
  missing_codes: [-1],
  valid_values: TOBII_VALID_VALUES,
  details: ({ columns }) => ({ levels: new ReportLevels(columns, NOT_A_VARIABLE) }),
});
