import { expect, test } from 'vitest';
import { listConfounds } from '../../../../shared/analyses/scans/model/confound-choice.ts';
import { readConfounds } from '../../../../shared/analyses/scans/model/confounds-table.ts';
import {
  checkTimes,
  impulseWarnings,
} from '../../../../shared/analyses/scans/model/event-checks.ts';
import { readEvents } from '../../../../shared/analyses/scans/model/events-table.ts';
import { readColumns } from '../../../../shared/analyses/scans/model/tables.ts';
import { requireDistinctRuns } from '../../../../shared/analyses/scans/run-names.ts';
import { sourceOfBytes } from '../../../../shared/common/table/byte-source.ts';
import { fmriprepConfounds, MOTION, USUAL } from '../../../support/fmriprep.js';

const source = (name, text) => sourceOfBytes(name, Buffer.from(text));
const eventsOf = (...rows) =>
  readEvents(source('e.csv', `onset,duration,trial_type\n${rows.join('\n')}\n`));
const durationsOf = ({ events }) => events.map(({ durationS }) => durationS);
const confoundsOf = (name, text, volumes, choice = ['usual']) =>
  readConfounds(source(name, text), { name: 'run.nii', volumes }, choice);

test('an event without an onset is left out with a note', async () => {
  const { events, warnings } = await eventsOf('1,2,a', 'n/a,n/a,missed', '5,2,b');
  expect(events.map(({ type }) => type)).toEqual(['a', 'b']);
  expect(warnings).toEqual([expect.stringMatching(/e\.csv.*onset is missing: 1 event, in line 3/)]);
  await expect(eventsOf('n/a,1,a')).rejects.toThrow(/none of its events has an onset/);
});

test('a missing duration is an impulse only where all are', async () => {
  const all = await eventsOf('1,n/a,a', '5,n/a,b');
  expect([durationsOf(all), all.warnings, impulseWarnings(all.events)]).toEqual([[0, 0], [], []]);
  const some = await eventsOf('1,2,a', '2,4,a', '3,n/a,a', '4,20,b', '5,n/a,press');
  expect(durationsOf(some)).toEqual([2, 4, 3, 20, 1]);
  expect(some.warnings).toEqual([
    expect.stringMatching(/duration is missing in lines 4, 6.*3 s for "a", 1 s for "press"/),
  ]);
  expect(durationsOf(await eventsOf('1,0.1,a', '5,n/a,b'))).toEqual([0.1, 0.1]);
  expect(impulseWarnings((await eventsOf('1,0.1,a', '5,0,b')).events)).toEqual([
    expect.stringMatching(/1 of the 2 events.*another scale/),
  ]);
});

test('durations in milliseconds are refused, or warned of where they could be true', () => {
  const check = (lengthS, ...pairs) =>
    checkTimes(
      'e.tsv',
      pairs.map(([onsetS, durationS]) => ({ onsetS, durationS, type: 'a' })),
      lengthS,
    );
  const spread = (durationS) => [0, 100, 200, 300, 400, 500].map((onsetS) => [onsetS, durationS]);
  expect(() => check(80, [4, 500], [20, 600])).toThrow(/e\.tsv: the durations.*milliseconds/);
  expect(() => check(600, ...spread(500))).toThrow(/durations of 4 of its 6/);
  expect(check(600, ...spread(250))).toEqual([expect.stringMatching(/add up to over 2 times/)]);
  expect(check(80, [4, 4], [20, 4], [36, 100])).toEqual([
    expect.stringMatching(/1 event is longer/),
  ]);
  expect([check(80, [0, 82]), check(80, [50, 60])]).toEqual([[], []]);
});

test('a row of totals is left out, and a short row is named', async () => {
  const summed = await eventsOf('1,2,a', '5,2,b', '6,4,Total');
  expect(summed).toMatchObject({
    events: { length: 2 },
    warnings: [expect.stringMatching(/line 4\) holds the totals/)],
  });
  expect((await eventsOf('1,2,a', '5,2,b', 'Total,4,')).events).toHaveLength(2);
  expect((await eventsOf('10,0,a', '20,0,b', '30,0,a', '45,0,sum')).events).toHaveLength(4);
  expect((await eventsOf('10,0,a', '20,0,b', '30,0,a')).events).toHaveLength(3);
  const values = await readColumns(source('v.csv', 'x,y\n1,1\n2,1\n3\n4,1\n5,1\n15,4\n'));
  expect(values.columns[0]).toEqual(['x', [1, 2, 3, 4, 5]]);
  expect(values.warnings).toEqual([
    expect.stringMatching(/line 7\) holds the totals/),
    expect.stringMatching(/fewer than 2 cells in line 4/),
  ]);
});

test.each([
  [
    'rp_run.txt',
    '   1.0e-01  -2.0e+00   3   4   5   6\r\n  -1.0e-01   2.0e+00   0   0   0   0\r\n',
    'trans_x',
  ],
  ['rp_run.txt', '0.1\t-2\t3\t4\t5\t6\t\n-0.1\t2\t0\t0\t0\t0\t\n', 'trans_x'],
  ['run_mcf.par', '0.1  -2  3  4  5  6  \n-0.1  2  0  0  0  0  \n', 'rot_x'],
  ['motion.1D', '# made by a program\n 0.1 -2 3 4 5 6\n-0.1 2 0 0 0 0', 'Column 1'],
  ['own.txt', 'a b c d e f\n0,1 -2 3 4 5 6\n-0,1 2 0 0 0 0\n', 'a'],
])('%s has six confounds', async (name, text, first) => {
  const { confounds } = await confoundsOf(name, text, 2);
  expect([confounds.length, confounds[0], confounds[5][1]]).toEqual([
    6,
    [first, [0.1, -0.1]],
    [6, 0],
  ]);
});

test('a column of remarks is no confound, and a no-break space makes no new class', async () => {
  expect(await confoundsOf('c.csv', 'x,remarks\n1,moved\n2,\n', 2)).toMatchObject({
    fitted: ['x'],
    warnings: [expect.stringMatching(/hold text.*remarks/)],
  });
  await expect(confoundsOf('c.csv', 'x,y\n1,bad\n2,3\n', 2)).rejects.toThrow(/line 2/);
  expect((await eventsOf('1,1,old\u00a0face')).events[0].type).toBe('old face');
});

test('spaces beside another separator do not split a cell', async () => {
  const { columns } = await readColumns(source('v.tsv', 'left eye\tb\n1 234.5\t 2\n\t3\n'));
  expect(columns).toEqual([
    ['left eye', [1234.5, NaN]],
    ['b', [2, 3]],
  ]);
});

test("of fMRIPrep's table only the chosen columns are fitted", async () => {
  const read = (...choice) => confoundsOf('renamed.tsv', fmriprepConfounds(100), 100, choice);
  expect(await read('usual')).toMatchObject({ fitted: USUAL, warnings: [] });
  expect((await read('motion24')).fitted).toHaveLength(24 + 1);
  expect(listConfounds((await read('compcor')).fitted)).toBe(
    `a_comp_cor_00 to a_comp_cor_05, cosine00, cosine01, non_steady_state_outlier00, ${MOTION.join(', ')}`,
  );
  expect((await read('CSF', 'cosine*')).fitted).toEqual(['csf', 'cosine00', 'cosine01']);
  expect((await read('none')).confounds).toEqual([]);
  expect((await read('all')).warnings).toEqual([
    expect.stringMatching(/All \d+ columns are fitted/),
  ]);
  expect((await read('cosin_x*')).warnings).toEqual([expect.stringMatching(/No column matches/)]);
  await expect(read('transx2')).rejects.toThrow(/renamed\.tsv: it has no column "transx2"/);
});

test("early fMRIPrep names are understood, and a selection of one's own is fitted whole", async () => {
  const tableOf = (names) => `${names.join('\t')}\n${names.map(() => 1).join('\t')}\n`;
  const usual = [
    'CSF',
    'WhiteMatter',
    'NonSteadyStateOutlier00',
    'X',
    'Y',
    'Z',
    'RotX',
    'RotY',
    'RotZ',
  ];
  const early = ['GlobalSignal', 'stdDVARS', 'tCompCor00', 'aCompCor00', ...usual];
  expect((await confoundsOf('a.tsv', tableOf(early), 1)).fitted).toEqual(usual);
  expect((await confoundsOf('a.tsv', tableOf(early), 1, ['compcor'])).fitted).toEqual([
    'aCompCor00',
    ...usual.slice(2),
  ]);
  const own = [...MOTION, 'framewise_displacement', 'a_comp_cor_00', 'pupil'];
  const name = 'sub-01_task-a_desc-confounds_timeseries.tsv';
  expect((await confoundsOf(name, tableOf(own), 1)).fitted).toEqual(own);
  const picked = await confoundsOf('a.csv', 'motion,note,censor\n1,text,1\n', 1, ['motion']);
  expect(picked.confounds).toEqual([
    ['motion', [1]],
    ['censor', [1]],
  ]);
});

test.each([
  ['f/sub-1_task-a_run-1_echo-1_bold.nii', 'f/sub-1_task-a_run-1_echo-2_bold.nii', true],
  ['f/sub-1_task-a_part-mag_bold.nii', 'f/sub-1_task-a_part-phase_bold.nii.gz', true],
  [
    'a/sub-1_task-a_run-01_bold.nii',
    'b/sub-1_task-a_run-1_space-T1w_res-2_desc-preproc_bold.nii',
    true,
  ],
  ['a\\func\\sub-1_task-a_bold.nii', 'b\\func\\swrsub-1_task-a_bold.nii', true],
  ['first_echo-1.nii', 'first_echo-2.nii', true],
  ['f/sub-1_task-a_run-1_echo-1_bold.nii', 'f/sub-1_task-a_run-10_echo-1_bold.nii', false],
  ['f/sub-1_task-a_dir-AP_bold.nii', 'f/sub-1_task-a_dir-PA_bold.nii', false],
  ['day1/sub-1_task-a_run-1_bold.nii', 'day2/sub-1_task-a_run-1_bold.nii', false],
  ['1/bold.nii', '2/bold.nii', false],
])('%s and %s are one run: %s', (first, second, isOne) => {
  const check = expect(() => requireDistinctRuns([first, second]));
  if (isOne) check.toThrow(/same run/);
  else check.not.toThrow();
});
