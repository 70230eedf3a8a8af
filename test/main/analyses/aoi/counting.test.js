// The rules of who and what counts, from files to the export.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { update } from '../../../../shared/project/edits/changes.ts';
import { serveApp, tryUnscroll, unscroll } from '../../../support/cli.js';
import { WHEEL_DOWN } from '../../../support/correction.js';
import { readCsv, readJson, readText, scratch, tableText } from '../../../support/files.js';
import { box, FULL_HD, TOP } from '../../../support/paper.js';
import { editProject, makeProject, readProject, writePage } from '../../../support/study.js';
import { makeGorillaStudy, pupilAsc } from '../../../support/trial-study.js';

const TARGET = box('target', 0, 0, 200, 200);

/** At 60 Hz. The eye is on the target until `onTargetMs`, and then at row 400. */
function gazeFile({ onTargetMs = 0, toMs = 4000, isLost = false, notches = [] }, index) {
  const rows = notches.map((ms) => [ms, WHEEL_DOWN, '', '']);
  for (let sample = 0; sample < toMs * 0.06; sample++) {
    const ms = Number((sample / 0.06).toFixed(3));
    const point = ms < onTargetMs ? [100, 100 + TOP] : [1000, 400 + TOP];
    rows.push([ms, '', ...(isLost ? ['', ''] : point)]);
  }
  // A key of its own keeps each file apart.
  rows.push([1 + index, 'Key:Q', '', '']);
  return tableText([
    ['Timestamp', 'Data', 'Gaze.X', 'Gaze.Y'],
    ...rows.sort((a, b) => a[0] - b[0]),
  ]);
}

/** People are P1, P2 and so on. Segments are recording, start, stop and page. */
async function studyOf(people, segments, variables) {
  const at = scratch({
    ...Object.fromEntries(
      people.map((person, index) => [`gaze/P${index + 1}.csv`, gazeFile(person, index)]),
    ),
    'calibration.json': FULL_HD,
    'aois.json': [TARGET],
    'segments.csv': tableText([['recording', 'start', 'stop', 'page'], ...segments]),
    'variables.csv': tableText(
      variables ?? [
        ['recording', 'age'],
        ['P1', 30],
      ],
    ),
  });
  await Promise.all(
    ['a', 'b'].map((name, seed) => writePage(at(`${name}.png`), seed + 1, 2000, 1920)),
  );
  const flags = [
    ['--page', at('a.png'), '--page', at('b.png'), '--calibration', at('calibration.json')],
    [
      '--aois',
      `a=${at('aois.json')}`,
      '--segments',
      at('segments.csv'),
      '--variables',
      at('variables.csv'),
    ],
  ];
  await unscroll(['add', at('project'), at('gaze'), ...flags.flat()]);
  return at;
}

async function exportOf(at, ...flags) {
  const { stderr } = await tryUnscroll([
    'export',
    at('project'),
    '-o',
    at('out'),
    '--no-segment-files',
    ...flags,
  ]);
  return {
    stderr,
    table: (name) => readCsv(at(`out/tables/${name}.csv`)),
    report: () =>
      readText(at('out/report.html'))
        .replaceAll(/<[^>]*>/g, ' ')
        .replaceAll(/ +/g, ' '),
    manifest: () => readJson(at('out/manifest.json')),
  };
}

test('the grouping is stored and named everywhere, and who is missing is listed', async () => {
  const at = await studyOf(
    [{ onTargetMs: 1000 }, { onTargetMs: 2000 }, { onTargetMs: 3000 }, { isLost: true }],
    ['P1', 'P2', 'P3', 'P4'].map((name) => [name, 0, 4000, 'a']),
    [
      ['recording', 'group', 'sex'],
      ['P1', 1, 1],
      ['P2', 2, 2],
      ['P3', 3, 1],
      ['P4', 3, 2],
    ],
  );
  const first = await exportOf(at, '--pictures', 'none');
  const summary = await first.table('aoi_summary');
  expect(summary.map((row) => [row.group_variable, row.participants, row.missing])).toEqual([
    ['group', 3, 1],
    ['group', 1, 0],
    ['group', 1, 0],
    ['group', 1, 1],
  ]);
  // The filter loses a few samples at the ends of a fixation.
  expect(summary.map((row) => Math.round(row.mean_total_fixation_ms / 100))).toEqual([
    20, 10, 20, 30,
  ]);
  expect(first.manifest().group_variable).toBe('group');
  expect(first.stderr).toContain(
    'Page "a": These participants are missing, and are left out of all means: P4 (no valid gaze).',
  );
  expect(first.report()).toMatch(
    /P4, page a missing no valid gaze.*Groups were formed by the variable “group”/s,
  );
  expect(await first.table('dictionary')).toContainEqual(
    expect.objectContaining({
      table: 'aoi_measures',
      column: 'counted_ms',
      type: 'number',
      unit: 'ms',
    }),
  );

  await unscroll(['add', at('project'), '--group-by', 'sex']);
  const second = await exportOf(at, '--no-report', '--pictures', 'none');
  expect((await second.table('aoi_summary')).map((row) => row.group_variable)).toEqual([
    'sex',
    'sex',
    'sex',
  ]);
  expect((await tryUnscroll(['add', at('project'), '--group-by', 'gender'])).stderr).toMatch(
    /variable called "gender"/,
  );
});

test('the methods say what was done, and a filter is stated and applied', async () => {
  const at = await studyOf(
    [{ toMs: 1000, onTargetMs: 500 }, {}, {}],
    [
      ['P1', 0, 60_000, 'b'],
      ['P1', 0, 500, 'a'],
      ['P2', 0, 1000, 'a'],
      ['P2', 2000, 3000, 'a'],
      ['P3', 0, 1000, 'a'],
    ],
  );
  editProject(at('project'), ({ recordings, segments }) => [
    update('recordings', recordings[1], { driftPpm: 40 }),
    update(
      'segments',
      segments.find(({ startMs }) => startMs === 2000),
      { exclusionReason: 'Sneezed' },
    ),
  ]);
  fs.rmSync(at('gaze/P3.csv'));
  const whole = await exportOf(at);
  expect(whole.stderr).toContain(
    'P1: Segment 2: 59.00 s of its 60.00 s are outside the time of the gaze file',
  );
  expect((await whole.table('segments')).map((row) => Math.round(row.counted_ms))).toEqual([
    500, 1000, 1000,
  ]);
  for (const words of [
    'under 30°/s over 33 ms',
    'corrected linearly in 1 recording (up to 40 ppm)',
    '1 trial had been excluded',
    '1 further recording failed',
    'P2, trial 2 excluded Sneezed',
    'Mean total fixation time',
  ])
    expect(whole.report()).toContain(words);

  const part = await exportOf(at, '--page', 'b', '--recording', 'P1');
  expect(await part.table('quality')).toMatchObject([
    { subject: 'P1', trial: 2, lost_percent: expect.closeTo(98.3, 1) },
  ]);
  expect(part.report()).toMatch(
    /Exclusions The export was limited to 1 of 3 recordings: P1\. .* 1 of 2 pages: b\./,
  );
  expect(part.report()).not.toContain('Nothing was left out');
});

test('trials on one page restart with a warning, or go on with --keep-scroll', async () => {
  const at = await studyOf(
    [{ notches: [101, 201, 301, 401, 501, 2101] }],
    [
      ['P1', 0, 1000, 'a'],
      ['P1', 2000, 3000, 'a'],
    ],
  );
  async function lastLook(...flags) {
    const { stderr, table } = await exportOf(
      at,
      '--no-report',
      '--pictures',
      'none',
      '--tables',
      'samples',
      ...flags,
    );
    return [(await table('samples')).at(-1).page_y, stderr.includes('--keep-scroll')];
  }
  expect(await lastLook()).toEqual([500, true]);
  expect(await lastLook('--no-keep-scroll')).toEqual([500, false]);
  await unscroll(['trials', at('project'), '--keep-scroll']);
  expect(await lastLook()).toEqual([1000, false]);
});

test("a warning's remedy is a flag in the manifest, and a control in the report", async () => {
  const at = await studyOf(
    [{ notches: [101] }],
    [
      ['P1', 0, 1000, 'a'],
      ['P1', 2000, 3000, 'a'],
    ],
  );
  const { manifest, report } = await exportOf(at, '--pictures', 'none', '--tables', 'none');
  expect(JSON.stringify(manifest())).toContain('keep their scroll position with --keep-scroll');
  expect(report()).toContain('keep their scroll position under Settings.');
});

test('a segment whose page the video never shows is flagged, and in no mean', async () => {
  const at = await makeProject({ names: ['P1', 'P2'], withVideo: true });
  editProject(at('project'), ({ segments }) =>
    update('segments', segments[1], { startMs: 0, stopMs: 900 }),
  );
  const { stderr, table } = await exportOf(at, '--no-report', '--pictures', 'none');
  expect(stderr).toContain('P2: Segment 1: The video never shows "page" during this segment');
  expect((await table('aoi_summary'))[0]).toMatchObject({
    participants: 1,
    missing: 1,
    share_looked: 1,
  });
  const app = await serveApp(at('project'));
  const reviews = await app.finish(await app.call('project.review')).finally(() => app.stop());
  const flagged = reviews.filter(({ doubts }) =>
    doubts.some(({ reason }) => reason.includes('never shows')),
  );
  expect(flagged).toMatchObject([{ recordingId: readProject(at('project')).recordings[1].id }]);
});

test('an excluded trial has no pupil epoch, and every person has a final value', async () => {
  const at = scratch({
    'gaze/P1.asc': pupilAsc(),
    // A tracker that has smoothed its pupil to steps leaves no spread to find transients by.
    'gaze/P2.asc': pupilAsc().replaceAll(
      /\t(\d{3,4})\.\d(?=\t(512|\.{5}))/g,
      (_, size) => `\t${Math.round(size / 100) * 100 + 1}.0`,
    ),
    'settings.json': {
      pupil: { epochs: { start: 'CUE {trial} *', limits_s: [-0.5, 1] }, z: false },
    },
  });
  await unscroll(['add', at('project'), at('gaze')]);
  await unscroll(['trials', at('project'), '--start', 'CUE {trial} *', '--limits', '-1,1.5']);
  await unscroll(['settings', at('project'), at('settings.json')]);
  editProject(at('project'), ({ segments }) =>
    segments
      .filter(({ label }) => label === '2')
      .map((segment) => update('segments', segment, { exclusionReason: 'Lost gaze' })),
  );
  const { stderr, table, report } = await exportOf(at);
  const rows = await table('pupil_epochs');
  expect([...new Set(rows.map(({ epoch }) => epoch))]).toEqual([1, 3, 4]);
  expect(report()).toContain('P1, trial 2 excluded Lost gaze');
  expect(stderr).toMatch(/P2: Transients were not removed/);
  const lastSteps = {
    P1: 'pupil_raw_deblink_detransient_interpolate_lpfilt',
    P2: 'pupil_raw_deblink_interpolate_lpfilt',
  };
  expect(
    rows.filter(
      (row) => !(row.pupil_final > 0) || row.pupil_final !== row[lastSteps[row.recording]],
    ),
  ).toEqual([]);
});

test("for a webcam's gaze, the AOI summary and the looks agree", async () => {
  const at = await makeGorillaStudy();
  fs.writeFileSync(at('settings.json'), JSON.stringify({ time_course: {} }));
  await unscroll(['add', at('project'), at('gorilla')]);
  await unscroll(['trials', at('project'), '--blank-page', '--aois', 'Screen=gorilla']);
  await unscroll(['settings', at('project'), at('settings.json')]);
  const { table, report } = await exportOf(at);
  const looks = await table('looks');
  const peopleAt = (name) =>
    new Set(looks.filter(({ aoi }) => aoi === name).map((row) => row.recording)).size;
  expect(await table('aoi_summary')).toMatchObject(
    ['Left', 'Right'].map((aoi) => ({ aoi, looked: 3, from_samples: 3 })),
  );
  expect(['Left', 'Right'].map(peopleAt)).toEqual([3, 3]);
  expect(report()).toContain('In 3 recordings the gaze was too coarse for fixations');
});
