import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { tablesOf } from '../../../shared/export/table-names.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { ROOT, TABLES_ONLY, tryUnscroll, unscroll } from '../../support/cli.js';
import { filesUnder, readCsv, readJson, readText, sql } from '../../support/files.js';
import {
  AOIS,
  CALIBRATION,
  editProject,
  makeProject,
  readProject,
  TIME_SHIFT_MS,
  trueGaze,
  trueScrollY,
  VIEWPORT_TOP,
} from '../../support/study.js';

let at;
const exportTo = (folder, ...flags) =>
  unscroll(['export', at('project'), '-o', at(folder), ...flags]);

beforeAll(async () => {
  at = await makeProject({ names: ['P1', 'P2', 'P3'] });
  editProject(at('project'), ({ recordings }) =>
    update('recordings', recordings[2], { exclusionReason: 'Fell asleep' }),
  );
  await exportTo('csv', '--xlsx');
});

test('the default export', async () => {
  expect(filesUnder(at('csv')).filter((file) => !file.startsWith('.'))).toEqual([
    ...['aois_figure.png', 'by-group_figure.png', 'by-group_figure.svg', 'heatmap_figure.png'].map(
      (end) => `figures/page_${end}`,
    ),
    'manifest.json',
    'pages/page_heatmap.png',
    'report.html',
    ...['P1', 'P2'].flatMap((name) =>
      ['corrected.csv', 'heatmap.png'].map((end) => `segments/${name}/${name}_01_page_${end}`),
    ),
    ...[
      'aoi_measures.csv',
      'aoi_summary.csv',
      'aoi_transitions.csv',
      'aoi_wide.csv',
      'dictionary.csv',
      'events.csv',
      'fixations.csv',
      'measures.xlsx',
      'quality.csv',
      'recordings.csv',
      'samples.csv',
      'segments.csv',
    ].map((name) => `tables/${name}`),
  ]);
  const samples = await readCsv(at('csv/tables/samples.csv'));
  expect(samples).toHaveLength(1600);
  expect(
    samples.filter(
      ({ time_ms: ms, page_y: y }) => y !== trueGaze(ms).y - VIEWPORT_TOP + trueScrollY(ms),
    ),
  ).toEqual([]);
});

test('measures equal those worked out on paper', async () => {
  // The fixation at page row 100 (1500 to 2000 ms) falls in "Top". The next is scrolled out of it after
  // 40 ms, which is too short to count. Half of it shows until the second notch.
  expect((await readCsv(at('csv/tables/aoi_measures.csv'))).slice(0, 2)).toMatchObject([
    {
      recording: 'P1',
      aoi: 'Top',
      fixation_count: 1,
      total_fixation_ms: 500,
      time_to_first_fixation_ms: 500,
      visits: 1,
      visible_ms: 1640,
    },
    {
      recording: 'P1',
      aoi: 'Footer',
      fixation_count: 0,
      time_to_first_fixation_ms: null,
      visible_ms: 0,
      share_of_visible_time: null,
    },
  ]);
});

test('the manifest holds parameters, hashes and the version', async () => {
  const { createHash } = await import('node:crypto');
  const { app, setups, recordings } = readJson(at('csv/manifest.json'));
  expect(app.version).toBe(readJson(path.join(ROOT, 'package.json')).version);
  expect(setups).toMatchObject([{ calibration: CALIBRATION, scroll_lag_ms: 25 }]);
  expect(recordings[0]).toMatchObject({
    time_shift_ms: TIME_SHIFT_MS,
    gaze_file: {
      sha256: createHash('sha256')
        .update(readText(at('recordings/P1.csv')))
        .digest('hex'),
    },
    segments: [{ start_ms: 1000, stop_ms: 8999, scroll_source: 'wheel' }],
  });
});

test('the report works offline, and states methods and exclusions', () => {
  const report = readText(at('csv/report.html'));
  expect(report).toContain('counted from wheel events (100 px per notch, lag 25 ms)');
  expect(report).toContain('Fell asleep');
  expect(new Set(report.match(/(src|href)="(#|\w*)/g))).toEqual(new Set(['src="data', 'href="#']));
});

test('the dictionary describes every column', async () => {
  const dictionary = await readCsv(at('csv/tables/dictionary.csv'));
  for (const table of tablesOf(readProject(at('project')))) {
    const [header] = readText(at(`csv/tables/${table}.csv`)).split('\n');
    expect(dictionary.filter((entry) => entry.table === table).map(({ column }) => column)).toEqual(
      header.trim().split(','),
    );
  }
});

test('Parquet and CSV, whole or in parts, hold the same rows', async () => {
  await exportTo(
    'parquet',
    '--format',
    'parquet',
    '--max-part-mb',
    0.05,
    '--no-report',
    '--pictures',
    'none',
  );
  await exportTo('parts', '--max-part-mb', 0.05, '--tables', 'samples', ...TABLES_ONLY);
  for (const table of tablesOf(readProject(at('project')))) {
    // A CSV does not say that a trial called 1 is text.
    const rows = await sql('FROM read_parquet(?)', at(`parquet/tables/${table}/*.parquet`));
    const typed = rows.map((row) => ('trial' in row ? { ...row, trial: Number(row.trial) } : row));
    expect(typed).toEqual(await readCsv(at(`csv/tables/${table}.csv`)));
  }
  expect(fs.readdirSync(at('parts/tables'))).toEqual([
    'dictionary.csv',
    'samples_01-of-02.csv',
    'samples_02-of-02.csv',
  ]);
  expect(await readCsv(at('parts/tables/samples_*.csv'))).toEqual(
    await readCsv(at('csv/tables/samples.csv')),
  );
  for (const folder of ['parts/tables', 'parquet/tables']) {
    for (const file of filesUnder(at(folder)))
      expect(fs.statSync(at(folder, file)).size).toBeLessThanOrEqual(50_000);
  }
});

test('every file is the same byte for byte on another run', async () => {
  fs.rmSync(at('project/cache'), { recursive: true });
  await exportTo('again', '--xlsx');
  const differing = filesUnder(at('csv')).filter(
    (file) => !fs.readFileSync(at('csv', file)).equals(fs.readFileSync(at('again', file))),
  );
  expect(differing).toEqual(['.unscroll-export.json']);
});

test('typed keys are left out unless asked for', async () => {
  await exportTo('keys', '--keep-typed-keys', '--no-report', '--pictures', 'none');
  const keysIn = async (folder) => [
    (await readCsv(at(folder, 'tables/events.csv'))).some(({ text }) => text === 'Q'),
    readText(at(folder, 'segments/P1/P1_01_page_corrected.csv')).includes('Key:Q'),
  ];
  expect([await keysIn('csv'), await keysIn('keys')]).toEqual([
    [false, false],
    [true, true],
  ]);
});

test('a BIDS-like layout of chosen recordings, with pictures in pieces', async () => {
  await exportTo(
    'bids',
    '--layout',
    'bids',
    '--recording',
    'P2',
    '--tables',
    'none',
    '--pictures',
    'reach',
    '--pieces',
    '--no-report',
  );
  expect(filesUnder(at('bids')).slice(1)).toEqual([
    'dataset_description.json',
    'manifest.json',
    ...[1, 2, 3].map((piece) => `pages/page_reach_0${piece}-of-03.png`),
    'participants.tsv',
    ...['corrected.csv', 'heatmap.png'].map(
      (end) => `sub-P2/ses-1/eye/sub-P2_ses-1_task-page_run-01_desc-${end}`,
    ),
  ]);
});

test('only what an edit made stale is redone, and a bad recording does not stop the rest', async () => {
  const study = await makeProject({ names: ['P1', 'P2', 'P3'] });
  const run = () => tryUnscroll(['export', study('project'), '-o', study('out'), '--no-report']);
  await run();
  editProject(study('project'), ({ recordings }) =>
    update('recordings', recordings[1], { timeShiftMs: 5500 }),
  );
  fs.rmSync(study('recordings/P3.csv'));
  const { code, stdout, stderr } = await run();
  expect(stdout).toMatch(/P1: unchanged\nP2: exported/);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/P3 was not exported.*P3\.csv: the file is missing/),
  ]);
  expect(fs.existsSync(study('out/segments/P3/P3_01_page_corrected.csv'))).toBe(false);
  expect(
    await sql(
      'SELECT recording, min(screen_x) FILTER (time_ms = 1000) AS x FROM read_csv(?) GROUP BY 1 ORDER BY 1',
      study('out/tables/samples.csv'),
    ),
  ).toEqual([
    { recording: 'P1', x: trueGaze(1000).x },
    { recording: 'P2', x: trueGaze(1500).x },
  ]);
});

test('an export never replaces a source file', async () => {
  const study = await makeProject();
  fs.renameSync(study('recordings'), study('tables'));
  fs.renameSync(study('tables/P1.csv'), study('tables/samples.csv'));
  await unscroll(['relink', study('project'), study('tables')]);
  const before = readText(study('tables/samples.csv'));
  expect((await tryUnscroll(['export', study('project'), '-o', study()])).stderr).toMatch(
    /samples\.csv: this is one of the source files/,
  );
  expect(readText(study('tables/samples.csv'))).toBe(before);
});

test('names stay harmless text in tables, the report and file names', async () => {
  const names = ['=1+1', '<b>', '../x', 'CON', 'Zoë'];
  const study = await makeProject({ names: ['a', 'b', 'c', 'd', 'e'] });
  editProject(study('project'), ({ recordings, pages }) => [
    ...recordings.map((recording, index) =>
      update('recordings', recording, { name: names[index], variables: { '@x': names[index] } }),
    ),
    update('pages', pages[0], {
      name: '<b>/..',
      aois: names.map((name) => ({ ...AOIS[0], name })),
    }),
  ]);
  await unscroll(['export', study('project'), '-o', study('out'), '--xlsx', '--pictures', 'all']);

  const rows = await readCsv(study('out/tables/recordings.csv'));
  expect(rows.map(({ recording }) => recording).sort()).toEqual([
    "'=1+1",
    '../x',
    '<b>',
    'CON',
    'Zoë',
  ]);
  expect(rows[0]).toHaveProperty(["'@x"]);
  expect(fs.readdirSync(study('out/segments')).sort()).toEqual(['1-1', 'CON_', 'Zoë', 'b', 'x']);
  expect(readText(study('out/report.html'))).toContain('<td class="">&#60;b&#62;</td>');
  const workbook = Object.values(unzipSync(fs.readFileSync(study('out/tables/measures.xlsx'))))
    .map((part) => strFromU8(part))
    .join();
  expect([workbook.includes('=1+1'), workbook.includes('<f>')]).toEqual([true, false]);
});
