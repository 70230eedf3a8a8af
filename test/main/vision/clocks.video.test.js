import fs from 'node:fs';
import { expect, test } from 'vitest';
import { unscroll } from '../../support/cli.js';
import { scratch } from '../../support/files.js';
import { makeSiteStudy, recordSession, SITE, swapVideos } from '../../support/site-study.js';
import { readProject } from '../../support/study.js';

const LONG = [['shop', 1, 2, -1, 2, 1, -2, 1, 3, -1, 2]];
const OTHER = [['shop', 3, -1, -1, 3, 2, 1, -3, 1]];

async function search(at, ...flags) {
  await SITE.shop.save(at('study/shop.png'));
  return (await unscroll(['add', at('project'), at('study'), '--find-visits', ...flags])).stdout;
}

test.each([
  ['logged pointer positions', { logs: ['pointer'], drawn: 'pointer' }, 25],
  ['a gaze dot in the video', { logs: [], drawn: 'dot' }, 25],
  ['clicks', { logs: ['clicks'], drawn: 'pointer' }, 80],
])('without a wheel log, the clock shift comes from %s', async (_, options, withinMs) => {
  const at = makeSiteStudy({ P1: LONG }, { ...options, shiftMs: 123_456 });
  await search(at);
  const [{ timeShiftMs, shiftOrigin }] = readProject(at('project')).recordings;
  expect(shiftOrigin).toBe('video');
  expect(Math.abs(timeShiftMs - 123_456)).toBeLessThanOrEqual(withinMs);
});

test('a pointer that is not logged is not taken for the gaze, and one shift serves all', async () => {
  const at = scratch();
  recordSession(at, 'P1', LONG, { logs: [], drawn: 'pointer', shiftMs: 200 });
  recordSession(at, 'P2', OTHER, { logs: [], drawn: 'pointer', shiftMs: 1.7e12, seed: 2 });
  expect(await search(at)).toMatch(/P1, P2: The clock shift is unknown/);
  const { stdout } = await unscroll(['review', at('project'), '--time-shift', '200', '--accept']);
  expect(stdout).toContain('Accepted 2 recordings.');
  expect(readProject(at('project')).recordings.map(({ timeShiftMs }) => timeShiftMs)).toEqual([
    200,
    1.7e12 + 200,
  ]);
});

test.each([
  ['the wheel', {}],
  ['the pointer', { logs: ['pointer'], drawn: 'pointer' }],
])(
  'swapped videos are detected by %s, also under a typed shift, and swapped back',
  async (_, options) => {
    const at = makeSiteStudy({ P1: LONG, P2: OTHER }, options);
    swapVideos(at);
    await search(at);
    const { stdout } = await unscroll([
      'review',
      at('project'),
      '--time-shift',
      '3700',
      '--accept',
    ]);
    expect(stdout).toContain('Accepted 0 recordings.');
    expect(stdout).toContain(
      'P1: Its gaze file does not match its video. It matches P2.mp4, the video of P2.',
    );

    const swapped = await unscroll(['review', at('project'), '--swap-videos', 'P1=P2']);
    expect(swapped.stdout).toContain('Passed all checks: P1, P2.');
    const shiftsMs = readProject(at('project')).recordings.map(({ timeShiftMs }) => timeShiftMs);
    expect(shiftsMs).toEqual([3700, 4400].map((ms) => expect.closeTo(ms, -1.7)));
  },
);

test('swapped videos are detected where a few bursts of scrolling line up by chance', async () => {
  const at = makeSiteStudy();
  swapVideos(at);
  const { stdout } = await unscroll(['add', at('project'), at('study'), '--find-visits']);
  expect(stdout).not.toContain('Passed');
  expect(stdout).toMatch(/P1: .*It matches P2.mp4/);
  expect(stdout).toMatch(/P2: .*It matches P1.mp4/);
});

test('a video that runs short is refused its checks, with the speed that fits', async () => {
  const at = makeSiteStudy({ P1: LONG }, { speed: 1.25 });
  const stdout = await search(at);
  expect(stdout).not.toContain('Passed');
  expect(Number(/P1: .*does not match.* runs at ([\d.]+) times/.exec(stdout)[1])).toBeCloseTo(
    1.25,
    1,
  );
});

test('a typed shift that the video contradicts is flagged, and --scroll-lag needs no calibration', async () => {
  const at = makeSiteStudy({ P1: LONG });
  await search(at, '--scroll-lag', '125');
  const { setups, recordings } = readProject(at('project'));
  expect(setups[0].scrollLagMs).toBe(125);
  expect(recordings[0].timeShiftMs).toBeCloseTo(3700 + 100, -1.5);

  fs.writeFileSync(at('times.csv'), 'recording,start,stop,time_shift\nP1,1800,6000,5000\n');
  const { stdout } = await unscroll(['add', at('project'), '--segments', at('times.csv')]);
  expect(stdout).toMatch(
    /P1: The clock shift is 5000 ms, but the scrolling in the video suggests 3\d+ ms/,
  );
});
