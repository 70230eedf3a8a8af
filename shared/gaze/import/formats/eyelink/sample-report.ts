import { knownColumns } from '../../mapping/known-columns.ts';
import { ReportLevels } from '../../parsing/report-levels.ts';

const NOT_A_VARIABLE =
  /^(recording.session.label$|trial.index$|timestamp$|(left|right|average).(gaze|pupil|in.|vel|acc|fix|sacc|int)|sample.|resolution.|ip.|htarget|target.[xy]$|target.(distance|flags|visible)$)/i;

/** Data Viewer's report with a row for each sample. The eye that was not tracked is all dots. */
export const eyeLinkSampleReport = knownColumns({
  format: 'EyeLink Data Viewer sample report',
  needs: ['TIMESTAMP', /^(left|right|average)(gazex|pupilsize)$/],
  signs: ['RECORDING_SESSION_LABEL', 'TRIAL_INDEX', 'SAMPLE_MESSAGE', /^(left|right)inblink$/],
  columns({ columns }) {
    const hasEyes = (what: string) => columns.has(new RegExp(`^(left|right)${what}$`));
    return {
      time: 'TIMESTAMP',
      ...(hasEyes('gazex')
        ? {
            left_x: 'LEFT_GAZE_X',
            left_y: 'LEFT_GAZE_Y',
            right_x: 'RIGHT_GAZE_X',
            right_y: 'RIGHT_GAZE_Y',
          }
        : { gaze_x: 'AVERAGE_GAZE_X', gaze_y: 'AVERAGE_GAZE_Y' }),
      pupil: hasEyes('pupilsize') ? 'LEFT_PUPIL_SIZE' : 'AVERAGE_PUPIL_SIZE',
      right_pupil: 'RIGHT_PUPIL_SIZE',
      message: 'SAMPLE_MESSAGE',
      participant: 'RECORDING_SESSION_LABEL',
      trial: 'TRIAL_INDEX',
    };
  },
  isRefuted: ({ columns }) =>
    !columns.has(
      /^(recordingsessionlabel|trialindex|trialstarttime|sample(message|index)|eyetracked)$/,
    ),
  details: ({ columns }) => ({
    traits: { hasWholeMs: true },
    messageSeparator: ';',
    levels: new ReportLevels(columns, NOT_A_VARIABLE),
  }),
});
