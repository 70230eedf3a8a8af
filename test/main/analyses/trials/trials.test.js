import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { PEEKBANK_TABLES } from '../../../../shared/analyses/peekbank/schema.ts';
import { validatePeekbank } from '../../../../shared/analyses/peekbank/validate.ts';
import { problemForCommandLine } from '../../../../shared/analyses/peekbank/wording.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import { changeClock } from '../../../../shared/project/edits/clock-changes.ts';
import { TABLES_ONLY, tryUnscroll, unscroll } from '../../../support/cli.js';
import { pixelsOf, readCsv, readText, scratch, sql } from '../../../support/files.js';
import { editProject, makeProject, readProject } from '../../../support/study.js';
import {
  exportCourseTables,
  makeGorillaStudy,
  ONSET_MS,
  pupilAsc,
  TRIALS,
} from '../../../support/trial-study.js';

const COURSE = {
  onset_variable: 'onset',
  range_ms: [0, 1000],
  bin_ms: 200,
  condition: 'condition',
  roles: { target: 'target', distractor: 'distractor' },
};
const PEEKBANK_VALUES = {
  dataset_name: 'pets',
  native_language: 'eng, ger',
  full_phrase_language: 'eng',
  lab_age_units: 'years',
  age: '2',
  sex: 'girl',
  stimulus_novelty: 'familiar',
  image_description_source: 'image path',
};

let at;

function setSettings(project, settings) {
  return unscroll(['settings', project, scratch({ 'settings.json': settings })('settings.json')]);
}

beforeAll(async () => {
  at = await makeGorillaStudy();
  await unscroll(['add', at('project'), at('gorilla')]);
  await setSettings(at('project'), { quality: { min_rate_hz: 5 }, time_course: COURSE });
  await unscroll([
    'trials',
    at('project'),
    '--blank-page',
    '--aois',
    'Screen=gorilla',
    '--variables',
    at('trials.csv'),
    '--exclude-poor',
  ]);
});

test('quality gives a row for each subject and trial, and a histogram', async () => {
  const { stderr } = await unscroll([
    'quality',
    at('gorilla'),
    '-o',
    at('quality.csv'),
    '--min-rate',
    5,
    '--histogram',
    at('rates.png'),
  ]);
  const rows = await readCsv(at('quality.csv'));
  expect(rows.map(({ sampling_rate_hz: hz }) => hz)).toEqual(
    [20.5, 25.5, 3].flatMap((hz) => TRIALS.map(() => hz)),
  );
  expect(rows.at(-1)).toMatchObject({
    subject: 103,
    trial: 4,
    is_bad_subject: true,
    off_screen_samples: 0,
  });
  expect(stderr).toContain('1 of 3 participants and 4 of 12 trials are labelled as bad');
  expect((await pixelsOf(at('rates.png'))).width).toBe(1520);
});

test('the export has the curves as a table and in the report, without who was removed', async () => {
  await unscroll(['export', at('project'), '-o', at('out'), '--format', 'parquet']);
  // From 200 to 400 ms, 101 has 2 of 4 samples on the target and 102 none of 5.
  const curve = await sql(
    "FROM read_parquet(?) WHERE condition = 'hard' AND target = 'target'",
    at('out/tables/time_course/*.parquet'),
  );
  expect(curve.map(({ mean_proportion: share }) => share)).toEqual([0, 0.25, 0.5, 1, 1]);
  expect(curve[1]).toMatchObject({
    time_bin_ms: 200,
    proportion: expect.closeTo(2 / 9, 8),
    points: 18,
    standard_error: 0.25,
    participants: 2,
  });
  expect(readText(at('out/report.html'))).toMatch(
    /aria-label="condition: hard".*1 of 3 participants.*Poor quality: rate under 5 Hz/s,
  );
  expect(readText(at('out/figures/charts/time_course_condition-hard.svg'))).toContain(
    '<desc>n = 2 ',
  );
});

test.each([
  ['trial,x\n1,a\n1,b\n', /listed more than once: trial 1 \(line 3\)/],
  [
    'subject,trial,x\n101,1,a\n101,9,b\n',
    /would drop rows. Rows with no trial: 101 trial 9. Trials with no row: 101 trial 2/,
  ],
])('a join of %j is refused and shows the rows', async (text, cause) => {
  expect(
    (
      await tryUnscroll([
        'trials',
        at('project'),
        '--variables',
        scratch({ 'bad.csv': text })('bad.csv'),
      ])
    ).stderr,
  ).toMatch(cause);
  expect(readProject(at('project')).segments[0].variables).not.toHaveProperty('x');
});

test('a join takes whole numbers written with a point', async () => {
  const rows = TRIALS.map((trial) => `${trial}.0,item${trial}`);
  const table = scratch({ 'items.csv': ['trial,item', ...rows].join('\n') })('items.csv');
  await unscroll(['trials', at('project'), '--variables', table]);
  const { segments } = readProject(at('project'));
  expect(segments.map(({ variables }) => variables.item)).toEqual(
    segments.map(({ label }) => `item${label}`),
  );
});

test('a join points out values that differ only in letter case', async () => {
  const table = scratch({ 'kinds.csv': 'trial,kind\n1,New\n2,new\n3,old\n4,old\n' })('kinds.csv');
  const { stdout } = await unscroll(['trials', at('project'), '--variables', table]);
  expect(stdout).toContain('In "kind", "New" and "new" count as different values.');
});

test('an export without a report still says that a condition is missing', async () => {
  fs.cpSync(at('project'), at('misspelt'), { recursive: true });
  await setSettings(at('misspelt'), { time_course: { ...COURSE, condition: 'cond' } });
  const { stderr } = await exportCourseTables(at('misspelt'), at('misspelt-out'));
  expect(stderr.match(/Without a value of "cond"/g)).toHaveLength(1);
});

test('Peekbank says what to fill in, and then gets nine valid tables', async () => {
  const { stderr } = await tryUnscroll(['peekbank', at('project'), '-o', at('peekbank')]);
  expect(stderr).toMatch(/subjects: native_language is missing.*Fill in "native_language"/);
  expect(fs.existsSync(at('peekbank'))).toBe(false);

  await setSettings(at('project'), { peekbank: { values: PEEKBANK_VALUES } });
  await unscroll(['peekbank', at('project'), '-o', at('peekbank')]);
  const names = Object.keys(PEEKBANK_TABLES);
  const tables = Object.fromEntries(
    await Promise.all(
      names.map(async (name) => [name, await readCsv(at(`peekbank/processed_data/${name}.csv`))]),
    ),
  );
  expect(names.map((name) => tables[name].length)).toEqual([1, 3, 3, 2, 4, 12, 972, 972, 1]);
  expect(tables.administrations[0]).toMatchObject({ age: 30, lab_age: 2, monitor_size_x: 1024 });
  expect(tables.aoi_region_sets[0]).toMatchObject({
    l_x_min: 51,
    l_y_min: 384,
    l_y_max: 691,
    r_x_max: 973,
  });
  expect(tables.trials.map(({ excluded }) => excluded)).toEqual([
    ...Array(8).fill(false),
    ...Array(4).fill(true),
  ]);
  const first = tables.aoi_timepoints.filter(({ trial_id: id }) => id === 0);
  expect([first[0].t_norm, first.find(({ aoi }) => aoi === 'target').t_norm]).toEqual([
    -ONSET_MS,
    300,
  ]);

  const problemsAfter = (damage) => {
    const copy = structuredClone(tables);
    for (const row of copy.subjects) row.lab_subject_id = String(row.lab_subject_id);
    damage(copy);
    return validatePeekbank(copy, () => false)
      .problems.map(problemForCommandLine)
      .join('\n');
  };
  expect(problemsAfter(() => {})).toBe('');
  expect(problemsAfter((copy) => (copy.aoi_timepoints[3].t_norm = 7))).toMatch(/t_norm is "7"/);
  expect(problemsAfter((copy) => (copy.aoi_timepoints[3].aoi = 'other'))).toMatch(
    /does not follow from its gaze/,
  );
  expect(problemsAfter((copy) => (copy.trials[1].trial_order = 1))).toMatch(/trial_order repeats/);
  expect(
    problemsAfter((copy) => copy.stimuli.push({ ...copy.stimuli[0], stimulus_id: 2 })),
  ).toMatch(/never used\n?.*differ only by their id/s);
  expect(problemsAfter((copy) => (copy.stimuli[0].stimulus_image_path = 'cat.png'))).toMatch(
    /not in the folder raw_data: cat.png/,
  );
  expect(
    problemsAfter((copy) => (copy.subjects[0].subject_aux_data = '{"cdi_responses":[{}]}')),
  ).toMatch(/cdi_responses/);
});

function copyOfProject() {
  const copy = scratch();
  fs.cpSync(at(), copy(), { recursive: true });
  return copy;
}

test('Peekbank follows a filter and roles in any letter case, and an excluded trial cannot stop it', async () => {
  const copy = copyOfProject();
  const run = () => tryUnscroll(['peekbank', copy('project'), '-o', copy('tables')]);
  const roles = { Target: 'Target', Distractor: 'Distractor' };
  await setSettings(copy('project'), {
    time_course: { ...COURSE, roles, where: 'condition!=easy' },
    peekbank: { values: PEEKBANK_VALUES },
  });
  editProject(copy('project'), ({ segments }) => {
    const trial = segments.find(({ label, exclusionReason }) => label === '3' && !exclusionReason);
    return update('segments', trial, {
      exclusionReason: 'No sound',
      variables: { ...trial.variables, onset: '' },
    });
  });
  expect((await run()).stderr).toMatch(
    /excluded anyway: 10\d trial 3: The trial has no onset.*excluded recordings, with their reason: 103/s,
  );
  // Trials 3 and 4 of three participants, less the one without an onset.
  const orders = (await readCsv(copy('tables/processed_data/trials.csv'))).map(
    (row) => row.trial_order,
  );
  expect(orders.sort()).toEqual([3, 3, 4, 4, 4]);

  const sides = { target: 'Left', distractor: 'Right' };
  await setSettings(copy('project'), { time_course: { roles: sides } });
  editProject(copy('project'), ({ segments }) =>
    segments.map((each) => update('segments', each, { variables: {} })),
  );
  expect((await run()).stderr).toMatch(
    /are from an earlier export.*a target or a distractor has no name/s,
  );

  await setSettings(copy('project'), { time_course: { roles: sides, where: 'condition!=easy' } });
  expect((await run()).stderr).toMatch(/There is no variable "condition"/);
});

test.each(['onset>300', { 'onset>': '300' }])('the filter %j is refused', async (where) => {
  const file = scratch({ 'bad.json': { time_course: { where } } })('bad.json');
  expect((await tryUnscroll(['settings', at('project'), file])).stderr).toMatch(
    /Only = and != can be used/,
  );
});

test('trials that are made again from the files keep their variables and exclusions', async () => {
  const copy = copyOfProject();
  const decisions = () =>
    readProject(copy('project'))
      .segments.map(({ recordingId, label, variables, exclusionReason }) =>
        [recordingId, label, variables.condition, exclusionReason].join(),
      )
      .sort();
  editProject(copy('project'), ({ segments }) =>
    update(
      'segments',
      segments.find((each) => !each.exclusionReason),
      { exclusionReason: 'Fussy' },
    ),
  );
  const before = decisions();
  expect(before.filter((row) => /(easy|hard),(Poor quality|Fussy)/.test(row))).toHaveLength(5);
  // The excluded recording is left as it is.
  expect((await unscroll(['trials', copy('project'), '--from-files'])).stdout).toContain(
    '8 trials made',
  );
  expect(decisions()).toEqual(before);
});

test('a lower threshold brings back what an earlier one removed', async () => {
  await setSettings(at('project'), { quality: { min_rate_hz: 1 } });
  await unscroll(['trials', at('project'), '--exclude-poor']);
  const { recordings, segments } = readProject(at('project'));
  expect([...recordings, ...segments].filter(({ exclusionReason }) => exclusionReason)).toEqual([]);
});

test('trials from a file stay on their gaze when the clock shift changes', async () => {
  const rates = async () => (await unscroll(['quality', at('project')])).stdout;
  const before = await rates();
  editProject(at('project'), (project) =>
    changeClock(project, project.recordings[0], { timeShiftMs: 1234.5 }),
  );
  expect(await rates()).toBe(before);
});

test('the time course follows an AOI on a page that scrolls', async () => {
  const study = await makeProject();
  await setSettings(study('project'), {
    time_course: { range_ms: [0, 2000], bin_ms: 500, denominator: 'page' },
  });
  await unscroll(['export', study('project'), '-o', study('out'), ...TABLES_ONLY]);
  const curve = await sql(
    "SELECT proportion FROM read_csv(?) WHERE target = 'Top'",
    study('out/tables/time_course.csv'),
  );
  expect(curve.map(({ proportion }) => proportion)).toEqual([0, 1, 0.08, 0]);
});

test('trials come from messages, with their captured fields', async () => {
  const study = scratch({ 'P1.asc': pupilAsc() });
  await unscroll(['add', study('project'), study('P1.asc')]);
  expect((await tryUnscroll(['trials', study('project'), '--start', 'cue*'])).stderr).toMatch(
    /No message matches "cue\*".*CUE 1 hard/,
  );
  await unscroll([
    'trials',
    study('project'),
    '--start',
    'CUE {trial} {level}',
    '--limits',
    '-0.5,1',
  ]);
  expect(readProject(study('project')).segments[1]).toMatchObject({
    label: '2',
    startMs: 105_500,
    trackerZeroMs: 106_000,
    variables: { level: 'easy' },
  });

  // The cues are at 2, 6, 10 and 14 s, and the last sample is at 15.996 s.
  await unscroll(['trials', study('project'), '--start', 'CUE {trial} *']);
  const { segments, studies } = readProject(study('project'));
  expect(Math.max(...segments.map(({ stopMs }) => stopMs))).toBeCloseTo(115_997, 1);
  expect(studies[0].trial_messages).toEqual({ start: 'CUE {trial} *' });
});
