import { fileError } from '../../../../common/errors.ts';
import type { TableFormat } from '../../parsing/format.ts';
import { findOnly, findPoint } from '../../parsing/point-columns.ts';
import { readRows, cachedText } from '../../parsing/read-rows.ts';
import { ReportLevels } from '../../parsing/report-levels.ts';
import { END_TO_END_WARNING, TrialClock } from '../../parsing/trial-clock.ts';

/** Data Viewer's fixation and message reports. Their times count from each trial's start. */
export const eyeLinkReport: TableFormat = {
  isHeader: (columns) => columns.has('CURRENT_FIX_X') || columns.has('CURRENT_MSG_TEXT'),
  signs: [
    /^current(fix|msg)/,
    /^current(fixstart|msgtime)$/,
    'RECORDING_SESSION_LABEL',
    'TRIAL_INDEX',
  ],
  read(table) {
    const { columns } = table;
    const fixation = findPoint(table, 'currentfix<axis>');
    const timeName = fixation.exists ? 'CURRENT_FIX_START' : 'CURRENT_MSG_TIME';
    const at = {
      time: findOnly(table, timeName),
      trialStart: columns.find('TRIAL_START_TIME'),
      duration: columns.find('CURRENT_FIX_DURATION'),
      end: columns.find('CURRENT_FIX_END'),
      pupil: columns.find('CURRENT_FIX_PUPIL'),
      message: columns.find('CURRENT_MSG_TEXT'),
    };
    if (at.time < 0) {
      throw fileError(
        table.name,
        `the report has no times (no ${timeName} column), so nothing can be placed on a timeline.`,
        `Export it from Data Viewer again with ${timeName} and TRIAL_START_TIME.`,
      );
    }
    const trialOf = cachedText(columns.find('TRIAL_INDEX'));
    const eyeOf = cachedText(columns.find('EYE_USED'));
    const clock = new TrialClock({ alwaysRestarts: true });

    const levels = new ReportLevels(columns);
    const lastTimesMs = new Map<string, number>();
    const file = readRows(table, {
      format: `EyeLink Data Viewer ${fixation.exists ? 'fixation' : 'message'} report`,
      traits: { hasGaze: false, hasFixations: fixation.exists, isFixationList: fixation.exists },
      participantColumns: [columns.find('RECORDING_SESSION_LABEL')],
      read(row, sample, events, participant) {
        const inTrialMs = row.number(at.time);
        const durationMs =
          at.duration >= 0 ? row.number(at.duration) : row.number(at.end) - inTrialMs;
        if (at.trialStart >= 0) {
          const trialStartMs = row.number(at.trialStart);
          sample.timeMs = trialStartMs + inTrialMs;
          sample.trialZeroMs = trialStartMs;
          sample.trial = trialOf(row) || `at ${trialStartMs}`;
        } else {
          Object.assign(sample, clock.place(participant, trialOf(row), inTrialMs, durationMs));
        }
        levels.note(participant, sample.trial, row);
        if (!fixation.exists) {
          sample.isSample = false;
          events.push({ kind: 'message', text: row.text(at.message), trial: sample.trial });
          return;
        }
        if (row.number(at.end) >= inTrialMs)
          lastTimesMs.set(
            `${participant} ${sample.timeMs}`,
            sample.trialZeroMs + row.number(at.end),
          );
        sample.setFixation(row.number(fixation.x), row.number(fixation.y));
        sample.fixationDurationMs = durationMs;
        if (/^r/i.test(eyeOf(row))) sample.setPupils(NaN, row.number(at.pupil));
        else sample.setPupils(row.number(at.pupil), NaN);
      },
    });
    levels.applyTo(file);
    for (const { participant, fixations } of file.recordings) {
      for (const each of fixations) each.lastMs = lastTimesMs.get(`${participant} ${each.startMs}`);
    }
    if (clock.didRestart) file.warnings.push(END_TO_END_WARNING);
    return { ...file, countsFromTrialStart: at.trialStart < 0 };
  },
};
