import { expect, test } from 'vitest';
import { joinEvents } from '../../shared/gaze/import/join-events.ts';
import { readGazeFile } from '../../shared/gaze/import/read-gaze-file.ts';
import { unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { readCsv, readText, scratch, sql, textSource } from '../support/files.js';
import { reference } from '../support/reference.js';
import { exportCourseTables } from '../support/trial-study.js';

const blabr = (name) => reference('methods/blabr', name);
const REPORTS = ['input_fixation_report.tsv', 'input_message_report_SYNTHETIC.tsv'];
const byTrial = (rows) =>
  rows.toSorted((a, b) => a.recording_id - b.recording_id || a.trial_index - b.trial_index);
const expected = async (name) => byTrial(await readCsv(blabr(`expected_${name}`)));
const typed = (variables) =>
  Object.fromEntries(
    Object.entries(variables).map(([name, text]) => [
      name,
      Number.isNaN(Number(text)) ? text : Number(text),
    ]),
  );

test('the reports are split and merged by level', async () => {
  // The package drops practice trials as it reads.
  const withoutPractice = (name) =>
    textSource(readText(blabr(name)).replaceAll(/^.*\ty(\t.*)?\n/gm, ''), name);
  const [split, messages] = await Promise.all(
    REPORTS.map((name) => readGazeFile(withoutPractice(name))),
  );
  const merged = joinEvents(split, messages, 'messages');
  const eachTrial = (file, rowsOf) =>
    byTrial(
      file.recordings.flatMap((data) =>
        data.trials.flatMap((trial) =>
          rowsOf(trial, data).map((row) => ({
            recording_id: Number(data.participant),
            trial_index: Number(trial.label),
            ...row,
          })),
        ),
      ),
    );

  expect([typed(split.experiment)]).toEqual(await expected('split_experiment.csv'));
  expect(
    split.recordings.map(({ participant, variables }) => ({
      recording_id: Number(participant),
      ...variables,
    })),
  ).toEqual(await readCsv(blabr('expected_split_recordings.csv')));
  expect(eachTrial(split, ({ variables }) => [typed(variables)])).toEqual(
    await expected('split_trials.csv'),
  );
  expect(eachTrial(merged, ({ variables }) => [typed(variables)])).toEqual(
    await expected('merged_trials.csv'),
  );

  const fixations = eachTrial(split, ({ zeroMs, stopMs }, data) =>
    data.fixations
      .filter(({ startMs }) => startMs >= zeroMs && startMs <= stopMs)
      .map(({ startMs, lastMs, endMs, x, y }) => ({
        t_start: startMs - zeroMs,
        t_end: lastMs - zeroMs,
        x,
        y,
        CURRENT_FIX_PUPIL: data.pupilLeft[data.timeMs.indexOf(startMs)],
        CURRENT_FIX_DURATION: endMs - startMs,
      })),
  );
  expect(fixations).toEqual(await expected('split_fixations.csv'));
  const texts = eachTrial(merged, ({ label, zeroMs }, { events }) =>
    events
      .filter(({ trial }) => trial === label)
      .map(({ timeMs, text }) => ({ CURRENT_MSG_TIME: timeMs - zeroMs, CURRENT_MSG_TEXT: text })),
  );
  expect(texts).toEqual(await expected('merged_messages.csv'));
});

test('the even series, its windows and the low-data trials', async () => {
  // The reference counts the four corners as good however far out a look lies, so they reach past the screen.
  const corners = [
    [-9600, -9700],
    [624, -9700],
    [-9600, 468],
    [624, 468],
  ].map(([x, y], index) => ({
    name: `corner ${index}`,
    shape: 'rectangle',
    x: x + 4000,
    y: y + 4000,
    width: 10_000,
    height: 10_000,
  }));
  const shifted = readText(blabr(REPORTS[0])).replaceAll(
    /^((?:\d[^\t]*\t){5})(\S+)\t(\S+)/gm,
    (_, before, x, y) => `${before}${Number(x) + 4000}\t${Number(y) + 4000}`,
  );
  const course = {
    where: { practice: 'n', order: '*' },
    onset_message: 'TARGET_ONSET',
    windows_ms: [
      [360, 2000],
      [360, 3500],
    ],
    min_good_share: 1 / 3,
  };
  const at = scratch({
    'data/fixations.tsv': shifted,
    'data/messages.tsv': readText(blabr(REPORTS[1])),
    'aois.json': corners,
    'settings.json': { time_course: course },
  });
  await unscroll(['add', at('project'), at('data')]);
  await unscroll(['trials', at('project'), '--blank-page', '8192x8192']);
  await unscroll(['add', at('project'), '--aois', `Screen=${at('aois.json')}`]);
  await unscroll(['settings', at('project'), at('settings.json')]);
  await exportCourseTables(at('project'), at('out'));

  const keys = 'recording AS recording_id, trial AS trial_index';
  const trials = await sql(
    `SELECT ${keys}, is_trial_low_data FROM read_csv(?)`,
    at('out/tables/trials.csv'),
  );
  expect(byTrial(trials)).toEqual(await expected('low_data_trials.csv'));
  const series = await sql(
    `SELECT *, ${keys}, trial_time_ms AS time, trial_time_ms - from_onset_ms AS target_onset, page_x - 4000 AS x, page_y - 4000 AS y, aoi IS NOT NULL AS is_good_timepoint FROM read_csv(?)`,
    at('out/tables/looks.csv'),
  );
  const wanted = byTrial(
    await sql(
      'SELECT * EXCLUDE (is_trial_low_data) FROM read_csv(?)',
      blabr('expected_timeseries_windows_lowdata.csv.gz'),
    ),
  );
  expect(differences(byTrial(series), wanted)).toEqual([]);
});
