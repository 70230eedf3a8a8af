// The right results are those of field-cases/README.md, or are read off its files.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { readGazePath } from '../../main/system/files/read-gaze.ts';
import { tryUnscroll, unscroll } from '../support/cli.js';
import { readCsv, readJson, readText, scratch } from '../support/files.js';
import { reference } from '../support/reference.js';

const field = (name) => reference('field-cases', name);
const SCREEN = { width: 1920, height: 1080 };
const ALL_VIEWPORT = {
  screen_width: 1920,
  screen_height: 1080,
  top_left_x: 0,
  top_left_y: 0,
  bottom_right_x: 1919,
  bottom_right_y: 1079,
};

async function inspect(name, ...flags) {
  return JSON.parse((await unscroll(['inspect', field(name), '--json', ...flags])).stdout);
}

async function tableOf(command, name, ...flags) {
  const output = scratch()('out.csv');
  await unscroll([command, field(name), '-o', output, ...flags]);
  return readCsv(output);
}

function correct(name, ...flags) {
  const calibration = scratch({ 'c.json': ALL_VIEWPORT })('c.json');
  const page = ['--image-width', 1920, '--image-height', 3000];
  return tableOf('correct', name, '--calibration', calibration, ...page, ...flags);
}

async function guess(name) {
  const output = scratch()('mapping.json');
  await unscroll(['mapping', field(name), '-o', output]);
  return ['--mapping', output];
}

const counts = (samples, valid, hz, more) => ({
  samples,
  valid_gaze: valid,
  ...(hz && { sampling_rate_hz: expect.closeTo(hz, 0) }),
  ...more,
});
const withPupil = (screen) => ({ recordings: [{ has_pupil: true, ...(screen && { screen }) }] });
const each = (...recordings) => ({ recordings });

/** These give the same with a guessed mapping. */
const GUESSED = {
  'eprime_tobii.gazedata': counts(150, 145, 50, { duration_ms: 2980, trials: 2 }),
  'pupil_core_surface.csv': counts(60, 50),
  'dataviewer_sample_report.txt': counts(80, 68, 500, {
    trials: 4,
    messages: 4,
    ...each({ has_pupil: true }, { has_pupil: true }),
  }),
  'tobii_sdk.csv': counts(60, 54, 100, each({ coordinates: 'fraction', has_pupil: true })),
  'prolab_media_pixels.tsv': counts(60, 60),
  'prolab_each_eye.tsv': counts(60, 60),
  'plain_validity.csv': counts(60, 50),
  'pygaze_tobii.tsv': counts(60, 48, 0, { messages: 2 }),
  'asc_samples_only.asc': counts(100, 100, 500, withPupil()),
  'real/eprime.gazedata': counts(699, 380, 60, {
    trials: 2,
    duration_ms: expect.closeTo(12_490, 0),
  }),
  'real/tobii_sdk_4c.csv': counts(149, 149, 90, { duration_ms: expect.closeTo(1643, 0) }),
  'real/samples_only.asc': counts(2000, 2000, 500),
};

test.each([
  ...Object.entries(GUESSED),
  ['pygaze_tobii.tsv', withPupil(SCREEN)],
  ['asc_eye_changes.asc', { fixations: 6, warnings: [] }],
  ['asc_2000hz.asc', counts(400, 400, 2000)],
  ['asc_spaced_coords.asc', withPupil({ width: 1280, height: 1024 })],
  ['jspsych_two_people.json', each({ trials: 3 }, { trials: 3 })],
  ['gazepoint_pixel_pupil.csv', { key_events: 2, ...withPupil() }],
  ['smi_iview2.txt', withPupil({ width: 1024, height: 768 })],
  ['imotions_sensor_file.csv', counts(60, 57, 25)],
  ['jspsych.csv', { samples: 30, ...each({ participant: 'P01', trials: 3 }) }],
  ['jspsych_a_line_each.txt', { samples: 40, trials: 4, ...each({}, {}) }],
  ['pygaze_eyetribe.tsv', counts(60, 52, 50, withPupil({ width: 1680, height: 1050 }))],
  ['psychopy_tobii_controller.tsv', { samples: 60, trials: 2, messages: 2 }],
  ['sub-01_task-view_recording-eye1_physio.tsv.gz', counts(60, 55, 100, withPupil())],
  ['sub-01_task-view_recording-eye1_physio.json', counts(60, 55, 100, withPupil())],
  ['real/imotions_ET_Eyetracker.csv', counts(480, 462)],
])('%s is read rightly', async (name, right) => {
  expect(await inspect(name)).toMatchObject(right);
});

test.each([
  ...Object.entries(GUESSED),
  ['german_headers.csv', counts(60, 60, 50, each({ samples: 30 }, { samples: 30 }))],
])('%s is guessed rightly', async (name, right) => {
  expect(await inspect(name, ...(await guess(name)))).toMatchObject(right);
});

test.each([
  ['pupil_core_surface.csv', [575, 309]],
  ['smi_iview2.txt', [841, 190]],
  ['percent.csv', [1495, 367]],
  ['plain_centred.csv', [763, 310]],
])('with the guess, the first point of %s lands rightly', async (name, point) => {
  const [row] = await correct(name, ...(await guess(name)));
  expect([row['Corrected.Gaze.X'], row['Corrected.Gaze.Y']].map(Math.round)).toEqual(point);
});

test('the guess takes the diameter of an iView file', async () => {
  expect(readJson((await guess('smi_iview2.txt'))[1]).columns.pupil).toBe('Diam H');
});

test.each([
  ['inspect', 'prolab_glasses.tsv', /glasses/],
  ['inspect', 'pupil_core_fixations.csv', /scene camera/],
  ['mapping', 'pupil_core_fixations.csv', /scene camera/],
])('%s refuses %s', async (command, name, cause) => {
  expect(await tryUnscroll([command, field(name)])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(cause),
  });
});

test.each([
  ['prolab_repeat.tsv', [12, 12, 12, 12]],
  ['prolab_two_screens.tsv', [25, 25]],
  ['imotions_interslide.txt', [40]],
  ['imotions_other_sensors.csv', [50]],
  ['asc_2000hz.asc', [400]],
])('in %s no gaze is lost or off the screen', async (name, samples) => {
  const flags = name.includes('two_screens') ? [] : ['--screen', '1920x1080'];
  const rows = await tableOf('quality', name, ...flags);
  expect(rows.map((row) => [row.samples, row.lost_samples, row.off_screen_samples])).toEqual(
    samples.map((count) => [count, 0, 0]),
  );
});

test.each([
  ['asc_2000hz.asc', 400],
  ['prolab_pupil_only.tsv', 120],
  ['prolab_media_pixels.tsv', 60],
])('pupil and quality have every sample of %s', async (name, rows) => {
  expect(await tableOf('pupil', name)).toHaveLength(rows);
  expect(await tableOf('quality', name)).toMatchObject([{ samples: rows, lost_samples: 0 }]);
});

test('the mean pupil stays level when the larger eye is lost', async () => {
  const sizes = (await tableOf('pupil', 'pupil_one_eye_drops.tsv')).map((row) => row.pupil_raw);
  expect(sizes).toEqual(Array(260).fill(expect.closeTo(3.3, 1)));
});

test('an offset is taken from its message, and trials are named', async () => {
  const epochs = scratch()('epochs.csv');
  const cut = ['--start', 'picture_on', '--limits', '0,0.2', '--epochs', epochs];
  await unscroll(['pupil', field('asc_message_offsets.asc'), ...cut]);
  expect((await readCsv(epochs))[0].time_orig).toBe(1212);
  const [{ trials }] = (await readGazePath(field('asc_message_offsets.asc'))).recordings;
  expect(trials).toMatchObject([
    { label: '1', variables: { condition: 'a' } },
    { label: '2', variables: { condition: 'b' } },
  ]);
});

test('fixations are on the screen, and end at their end stamps', async () => {
  expect((await correct('asc_href_events.asc'))[0]).toMatchObject({
    'Corrected.Fixation.X': 396.6,
    'Corrected.Fixation.Y': 262.8,
  });
  const file = reference('scans/eyes/scanner.asc');
  const [{ fixations, trackerEvents }] = (await readGazePath(file)).recordings;
  const lines = readText(file).split('\n');
  const endsOf = (keyword) =>
    lines.filter((line) => line.startsWith(keyword)).map((line) => Number(line.split(/\s+/)[3]));
  expect(fixations.map(({ endMs }) => endMs)).toEqual(endsOf('EFIX'));
  expect(trackerEvents).toHaveLength(
    endsOf('ESACC').length + endsOf('EBLINK').length + endsOf('INPUT').length,
  );
});

test('the trial after an interslide starts with its stimulus', async () => {
  const [{ trials }] = (await readGazePath(field('imotions_interslide.txt'))).recordings;
  expect(trials).toMatchObject([{ label: 'advert', startMs: 400 }]);
});

test('display scaling is named', async () => {
  const { warnings } = await inspect('scaled_125.csv', '--screen', '1920x1080');
  expect(warnings).toEqual([expect.stringMatching(/1536×864.*125%.*--image-scale/)]);
});

test('an empty cell of an AOI is named', async () => {
  const page = ['--page', reference('recordings/wheel/page.png')];
  const { stderr } = await tryUnscroll([
    'add',
    scratch()('project'),
    ...page,
    '--aois',
    `page=${field('aois_empty_cell.csv')}`,
  ]);
  expect(stderr).toMatch(/line 3: column "width" is empty/);
});

test('a video that runs fast is said not to line up', async () => {
  const at = scratch();
  const wheel = (name) => reference('recordings/wheel', name);
  const retime = [
    '-v',
    'error',
    '-itsscale',
    '0.81',
    '-i',
    wheel('recording.mp4'),
    '-c',
    'copy',
    at('fast.mp4'),
  ];
  execFileSync(process.env.UNSCROLL_FFMPEG ?? 'ffmpeg', retime);
  const command = [
    'correct',
    wheel('gaze.csv'),
    '--video',
    at('fast.mp4'),
    '--page',
    wheel('page.png'),
    '-o',
    at('out.csv'),
  ];
  const runs = await Promise.all(
    [command, [...command, '--time-shift', 2300]].map((args) => tryUnscroll(args)),
  );
  for (const { stderr } of runs) {
    const speed = /does not match.* runs at ([\d.]+) times/.exec(stderr)?.[1];
    expect(Number(speed), stderr).toBeCloseTo(1 / 0.81, 1);
  }
});
