import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readGazePath } from '../../main/system/files/read-gaze.ts';
import { unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { readCsv, scratch, sql } from '../support/files.js';
import { reference } from '../support/reference.js';
import { readProject } from '../support/study.js';
import { exportCourseTables } from '../support/trial-study.js';

const TOLERANCE = 2e-9;
const vignette = (name) => reference('methods/webgazer/vignette', name);
const gorillaRaw = (name) => reference('methods/webgazer/gorilla_raw', name);

function renamed(rows, names) {
  const keep = (row) =>
    Object.fromEntries(Object.entries(names).map(([theirs, ours]) => [ours, row[theirs]]));
  return rows.map(keep).sort((a, b) => a.subject - b.subject || a.trial - b.trial);
}

const KEYS = { subject: 'subject', trial: 'trial' };
const RATES = {
  ...KEYS,
  n_times: 'distinct_times',
  max_time: 'max_time_ms',
  SR_trial: 'sampling_rate_hz',
  SR_subject: 'subject_sampling_rate_hz',
};
const OUTSIDE = {
  subject: 'subject',
  total_points: 'samples',
  outside_count: 'off_screen_samples',
  x_outside_count: 'x_off_screen_samples',
  y_outside_count: 'y_off_screen_samples',
  x_outside_percentage: 'x_off_screen_percent',
  y_outside_percentage: 'y_off_screen_percent',
};

describe.each([
  ['the vignette', vignette, 'input_gaze.csv.gz'],
  ["Gorilla's files", gorillaRaw, 'input'],
])('%s', (_, fileOf, input) => {
  test('sampling rates and gaze out of bounds', async () => {
    const at = scratch();
    await unscroll([
      'quality',
      fileOf(input),
      '-o',
      at('trials.csv'),
      '--subjects',
      at('subjects.csv'),
    ]);
    const compare = async (ours, theirs, names) =>
      differences(
        await readCsv(at(ours)),
        renamed(await readCsv(fileOf(theirs)), names),
        TOLERANCE,
      );
    expect(await compare('trials.csv', 'expected_sampling_rate.csv', RATES)).toEqual([]);
    expect(
      await compare('trials.csv', 'expected_oob_trial.csv', {
        ...KEYS,
        ...OUTSIDE,
        trial_missing_percentage: 'off_screen_percent',
      }),
    ).toEqual([]);
    expect(
      await compare('subjects.csv', 'expected_oob_subject.csv', {
        ...OUTSIDE,
        total_trials: 'trials',
        subject_missing_percentage: 'off_screen_percent',
      }),
    ).toEqual([]);
  });
});

test('the rate filter labels and removes', async () => {
  const output = scratch()('out.csv');
  const run = (...flags) =>
    unscroll(['quality', vignette('input_gaze.csv.gz'), '-o', output, '--min-rate', 10, ...flags]);
  await run();
  const flags = {
    is_bad_subject: 'is_bad_subject',
    is_bad_trial: 'is_bad_trial',
    is_bad_row: 'is_bad_row',
  };
  expect(
    differences(
      await readCsv(output),
      renamed(await readCsv(vignette('expected_filter_label_10hz.csv')), { ...KEYS, ...flags }),
    ),
  ).toEqual([]);
  expect((await run('--remove')).stderr).toMatch(
    /11\.20 Hz \(SD 9\.18\)\.\n2 of 5 participants and 226 of 470 trials were removed/,
  );
  expect(await readCsv(output)).toHaveLength(470 - 226);
});

async function exportLooks(input, trialFlags, settings) {
  const at = scratch({ 'settings.json': settings });
  await unscroll(['add', at('project'), input]);
  await unscroll(['settings', at('project'), at('settings.json')]);
  await unscroll(['trials', at('project'), '--blank-page', ...trialFlags]);
  await exportCourseTables(at('project'), at('out'));
  const table = (name) =>
    sql(
      `FROM read_csv(?) ${name === 'time_course' ? 'ORDER BY target, time_bin_ms' : ''}`,
      at(`out/tables/${name}.csv`),
    );
  return { at, table };
}

const inOrder = (rows) =>
  rows.toSorted((a, b) => a.subject - b.subject || a.trial - b.trial || a.time - b.time);
const asLooks = (rows, aoiNames) =>
  inOrder(
    rows.map((row) => ({
      subject: Number(row.recording),
      trial: Number(row.trial),
      time: row.trial_time_ms,
      AOI: aoiNames.indexOf(row.aoi) + 1 || null,
      time_bin: row.time_bin_ms,
      x: row.page_x,
      y: row.page_y,
    })),
  );

test("Gorilla's files merge, and their zones become AOIs", async () => {
  const zones = ['TL', 'TR', 'BL', 'BR'].flatMap((name) => ['--zone', name]);
  const { at, table } = await exportLooks(
    gorillaRaw('input'),
    ['--aois', 'Screen=gorilla', ...zones],
    { time_course: {} },
  );
  const { aois } = readProject(at('project')).pages[0];
  const boxes = aois.map(({ name, x, y, width, height }) => ({
    loc: name,
    xmin: x / 1024,
    xmax: (x + width) / 1024,
    ymin: 1 - (y + height) / 768,
    ymax: 1 - y / 768,
  }));
  expect(
    differences(
      boxes,
      await sql(
        'SELECT loc, xmin, xmax, ymin, ymax FROM read_csv(?)',
        gorillaRaw('expected_zone_aois.csv'),
      ),
    ),
  ).toEqual([]);
  const looks = asLooks(
    await table('looks'),
    aois.map(({ name }) => name),
  );
  expect(
    differences(looks, inOrder(await readCsv(gorillaRaw('expected_aoi_zones.csv'))), TOLERANCE),
  ).toEqual([]);

  const [first, ...moreGaze] = fs
    .readdirSync(gorillaRaw('input'))
    .map((name) => gorillaRaw(`input/${name}`));
  const merged = (
    await readGazePath(first, { moreGaze, onStage: true, gorillaScreen: 4 })
  ).recordings.flatMap(({ participant, timeMs, gaze, webcam, trials }) =>
    Array.from(timeMs, (ms, row) => {
      const { label, zeroMs } = trials.findLast(({ startMs }) => startMs <= ms);
      return {
        subject: Number(participant),
        trial: Number(label),
        time: ms - zeroMs,
        x: gaze.x[row],
        y: 1 - gaze.y[row],
        face_conf: webcam.faceConfidence[row],
        convergence: webcam.convergence[row],
      };
    }),
  );
  const wanted = await sql(
    'SELECT * EXCLUDE (screen_index, type) FROM read_csv(?)',
    gorillaRaw('expected_merged.csv'),
  );
  expect(differences(inOrder(merged), inOrder(wanted), TOLERANCE)).toEqual([]);
});

test.each([
  ['quadrants', 'AOI'],
  ['corners', 'AOI_corner_default'],
])('%s and time bins', async (preset, column) => {
  const { table } = await exportLooks(
    vignette('input_gaze.csv.gz'),
    ['--aois', `Screen=${preset}`],
    { time_course: {} },
  );
  const looks = asLooks(await table('looks'), ['TL', 'TR', 'BL', 'BR', 'Middle']);
  const wanted = inOrder(await readCsv(vignette('expected_aoi_and_bin.csv.gz'))).map(
    (row, index) => {
      // The package gives gaze off the screen a corner.
      const isOnScreen = looks[index].x !== null && looks[index].y !== null;
      return {
        time: row.time,
        time_bin: row.time_bin,
        AOI: isOnScreen ? (row[column] === 0 ? 5 : row[column]) : null,
      };
    },
  );
  expect(differences(looks, wanted, TOLERANCE)).toEqual([]);
});

test("the tutorial's locations and proportions", async () => {
  const course = {
    where: { trialtype: 'TCRU' },
    onset_variable: 'RT_audio',
    delay_ms: 300,
    range_ms: [-100, 2000],
    bin_ms: 100,
    min_face_confidence: 0.5,
    max_convergence: 0.5,
    content_suffix: 'code',
    roles: { target: 'T', cohort: 'C', rhyme: 'R', unrelated: 'U' },
  };
  const flags = [
    '--aois',
    'Screen=quadrants',
    '--variables',
    vignette('input_trials.csv'),
    '--allow-unmatched',
  ];
  const everyone = await exportLooks(vignette('input_gaze.csv.gz'), flags, { time_course: course });
  const located = inOrder(
    (await everyone.table('trials')).map((row) => ({ ...row, subject: Number(row.recording) })),
  );
  expect(differences(located, inOrder(await readCsv(vignette('expected_locations.csv'))))).toEqual(
    [],
  );

  const { table } = await exportLooks(vignette('input_gaze.csv.gz'), [...flags, '--exclude-poor'], {
    quality: { min_rate_hz: 5 },
    time_course: course,
  });
  const wanted = await sql(
    'SELECT condition AS target, time_bin AS time_bin_ms, Fix AS proportion FROM read_csv(?)',
    vignette('expected_proportions_100ms.csv'),
  );
  expect(differences(await table('time_course'), wanted, TOLERANCE)).toEqual([]);
});

test("on Gorilla's files, the AOI summary has the people that the looks have", async () => {
  const zones = ['TL', 'TR', 'BL', 'BR'].flatMap((name) => ['--zone', name]);
  const { at, table } = await exportLooks(
    gorillaRaw('input'),
    ['--aois', 'Screen=gorilla', ...zones],
    { time_course: {} },
  );
  const looks = await table('looks');
  await unscroll(['export', at('project'), '-o', at('out'), '--no-segment-files', '--no-report']);
  const summary = (await table('aoi_summary')).filter(({ group }) => !group);
  const peopleAt = (name) =>
    new Set(looks.filter(({ aoi }) => aoi === name).map(({ recording }) => recording)).size;
  expect(summary).toHaveLength(4);
  expect(summary).toMatchObject(
    summary.map(({ aoi }) => ({ looked: peopleAt(aoi), from_samples: 3 })),
  );
});
