// The command line's status is compared with what the export then does.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { accept } from '../../../shared/export/status/queue.ts';
import { statusOf } from '../../../shared/export/status/status.ts';
import { add, update } from '../../../shared/project/edits/changes.ts';
import { removeSegment } from '../../../shared/project/edits/decisions.ts';
import { newRow } from '../../../shared/project/model.ts';
import { TABLES_ONLY, tryUnscroll, unscroll } from '../../support/cli.js';
import { readJson } from '../../support/files.js';
import { modelOf, searched } from '../../support/model.js';
import { CALIBRATION, editProject, makeProject, readProject } from '../../support/study.js';

const CASES = {
  P1: ['Ready', 'ready', 'exported'],
  NoNotch: ['Cannot be exported', 'cannot-export', 'failed'],
  Narrow: ['Needs a setup', 'needs-setup', 'exported'],
  Moved: ['File problem', 'file-problem', 'failed'],
  Twice: ['Segments overlap', 'overlap', 'exported'],
  Shifted: ['Cannot be exported', 'cannot-export', 'failed'],
  Emptied: ['Needs a segment', 'needs-segment', 'skipped'],
  Longer: ['Needs review', 'needs-review', 'exported'],
};

test('a reviewed recording is ready only while nothing is wrong with it, and the export agrees', async () => {
  const at = await makeProject({ names: Object.keys(CASES) });
  await unscroll(['review', at('project'), '--accept']);
  editProject(at('project'), ({ recordings, segments }) => {
    const recordingOf = (name) => recordings.find((each) => each.name === name);
    const segmentOf = (name) => segments.find((each) => each.recordingId === recordingOf(name).id);
    const withSetup = (name, fields) => {
      const setup = newRow('setups', { name, calibration: { ...CALIBRATION, ...fields } });
      return [add('setups', setup), update('recordings', recordingOf(name), { setupId: setup.id })];
    };
    expect(recordings.every(({ isReviewed }) => isReviewed)).toBe(true);
    return [
      ...withSetup('NoNotch', { scroll_pixels: null }),
      ...withSetup('Narrow', { bottom_right_x: 17 }),
      add('segments', newRow('segments', { ...segmentOf('Twice'), startMs: 5000 })),
      update('recordings', recordingOf('Shifted'), { timeShiftMs: 500_000 }),
      ...removeSegment(segmentOf('Emptied'), 'deleted'),
      update('segments', segmentOf('Longer'), { stopMs: 20_000 }),
    ];
  });
  fs.rmSync(at('recordings/Moved.csv'));

  const { stdout } = await unscroll(['review', at('project')]);
  await tryUnscroll(['export', at('project'), '-o', at('out'), ...TABLES_ONLY]);
  const { recordings } = readJson(at('out/manifest.json'));
  for (const [name, [label, status, outcome]] of Object.entries(CASES)) {
    expect(stdout).toMatch(new RegExp(`^${label}: .*${name}`, 'm'));
    expect(recordings.find((each) => each.name === name)).toMatchObject({ status, outcome });
  }
  expect(stdout).toMatch(/Twice: Two segments overlap at 0:05.0/);
  expect(recordings.find(({ name }) => name === 'Narrow').warnings.join()).toMatch(
    /only 18 × 400 px/,
  );
});

test('a video checks the wheel count and a clock with drift, and a changed doubt needs a new review', async () => {
  const at = await makeProject({ withVideo: true });
  await unscroll(['export', at('project'), '-o', at('out'), ...TABLES_ONLY]);
  async function statusAfter(table, fields) {
    editProject(at('project'), (project) => update(table, project[table][0], fields));
    return (await unscroll(['review', at('project')])).stdout;
  }
  expect(await statusAfter('recordings', { driftPpm: 1 })).toMatch(/Passed all checks: P1/);
  expect(await statusAfter('segments', { scrollSource: 'wheel', startingScrollY: 50 })).toMatch(
    /For 8.0 s, the video shows another scroll position/,
  );
  await statusAfter('segments', { scrollSource: 'video' });
  expect(await statusAfter('recordings', { timeShiftMs: 5400 })).toMatch(/shift is 5400 ms, but/);

  const doubt = { check: 'clock-shift', reason: 'The clock shift of "P1" is 5400 ms.' };
  const project = readProject(at('project'));
  const [{ after }] = accept([{ recording: project.recordings[0], review: { doubts: [doubt] } }]);
  const statusWith = (reason) =>
    statusOf(project, { ...project.recordings[0], ...after }, { doubts: [{ ...doubt, reason }] })
      .status;
  expect(statusWith('The clock shift of "P2" is 5400 ms.')).toBe('ready');
  expect(statusWith('The clock shift of "P1" is 9400 ms.')).toBe('needs-review');

  await statusAfter('segments', { startMs: 60_000, stopMs: 70_000 });
  const clip = await tryUnscroll([
    'clip',
    at('project'),
    '--recording',
    'P1',
    '-o',
    at('clip.mp4'),
  ]);
  expect(clip.stderr).toMatch(/ends at 0:10.0, before the segment starts/);
});

test('a recording is not ready before its files are checked', () => {
  const project = searched(modelOf(), ['home', 0, 5000]);
  const recording = { ...project.recordings[0], isReviewed: true };
  expect(statusOf(project, recording).status).toBe('checking');
  expect(statusOf(project, recording, { doubts: [] }).status).toBe('ready');
});

test('a video that two recordings have is named', () => {
  const project = searched(modelOf({ recordings: ['P1', 'P2'] }), ['home', 0, 5000]);
  project.recordings[1].video = project.recordings[0].video;
  expect(statusOf(project, project.recordings[0]).doubts).toMatchObject([
    { reason: 'Its video, P1.mp4, is the same as the video of P2.' },
  ]);
});

test('a file with only wheel events gets a segment on the only page, which is listed for review', async () => {
  const at = await makeProject({ hasSegments: false });
  expect(readProject(at('project')).segments).toMatchObject([{ startMs: 5000, stopMs: 14_990 }]);
  expect((await unscroll(['review', at('project')])).stdout).toMatch(
    /assumed to be on screen all the time/,
  );
});

test('a mistyped folder leaves no empty project', async () => {
  const at = await makeProject();
  const { stderr } = await tryUnscroll(['add', at('new'), at('recordngs')]);
  expect(stderr).toMatch(/recordngs: no such file or folder/);
  expect(fs.existsSync(at('new'))).toBe(false);
});
