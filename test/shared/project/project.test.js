import { expect, test } from 'vitest';
import { pairFiles } from '../../../shared/gaze/import/pair-files.ts';
import { summarise } from '../../../shared/gaze/samples/summary.ts';
import { add, applyChanges, invert, update } from '../../../shared/project/edits/changes.ts';
import { changeClock } from '../../../shared/project/edits/clock-changes.ts';
import { importSegments } from '../../../shared/project/edits/import-segments.ts';
import { importVariables } from '../../../shared/project/edits/import-tables.ts';
import { proposeVisits } from '../../../shared/project/edits/propose-visits.ts';
import { removePage } from '../../../shared/project/edits/removing.ts';
import { newRow } from '../../../shared/project/model.ts';
import { readOne } from '../../support/correction.js';
import { textSource } from '../../support/files.js';
import { gazeCsv } from '../../support/study.js';

const source = { path: 'a.csv', sha256: 'a'.repeat(64) };

async function projectOf(...names) {
  const summary = { ...summarise(await readOne(gazeCsv())), format: 'test' };
  return {
    studies: [newRow('studies', { name: 'Study' })],
    setups: [],
    pages: [newRow('pages', { name: 'page', image: source, imageWidth: 640, imageHeight: 2000 })],
    recordings: names.map((name) => newRow('recordings', { name, gaze: source, summary })),
    segments: [],
    overlays: [],
    finds: [],
    removedSegments: [],
  };
}

test('files are paired by name, and an unclear pair is left to the user', () => {
  const { pairs } = pairFiles([
    'd/P1_gaze.csv',
    'd/P10_gaze.csv',
    'd/p01.mp4',
    'd/P10 screen.wmv',
    'd/P2.csv',
    'd/P2.mp4',
    'd/P2.mkv',
  ]);
  expect(pairs.map(({ video }) => video)).toEqual(['d/p01.mp4', null, 'd/P10 screen.wmv']);
});

test("a Mac's spelling of an accent pairs with any other", () => {
  const files = ['d/Müller.csv'.normalize('NFD'), 'd/Müller.mp4', 'd/Meier.csv'];
  expect(pairFiles(files).pairs.map(({ video }) => video)).toEqual([null, 'd/Müller.mp4']);
});

test('an edit and its inverse leave the project as it was', async () => {
  const project = await projectOf('P1');
  const changes = [
    update('recordings', project.recordings[0], { name: 'Q' }),
    ...removePage(project, project.pages[0]),
  ];
  expect(applyChanges(applyChanges(project, changes), invert(changes))).toEqual(project);
});

test('a stop before the start is refused', async () => {
  const project = await projectOf('P1');
  const segment = newRow('segments', {
    recordingId: project.recordings[0].id,
    startMs: 5,
    stopMs: 9,
  });
  expect(() => applyChanges(project, [add('segments', { ...segment, stopMs: 1 })])).toThrow(
    /stop is before the start/,
  );
});

test('noted times are read as milliseconds, seconds or clock times', async () => {
  const project = await projectOf('P1', 'P2');
  const { changes, notes } = await importSegments(
    project,
    textSource('Participant;start_s;Stop\np1;1,5;1:02.5\nP2;2;9000\nP3;1;2000\n'),
  );
  expect(changes.map(({ after }) => [after.startMs, after.stopMs])).toEqual([
    [1500, 62_500],
    [2000, 9000],
  ]);
  expect(notes.join()).toMatch(/No recording is called P3/);
  await expect(
    importSegments(project, textSource('recording,start,stop\nP1,3,45\n')),
  ).rejects.toThrow(/start_s and stop_s/);
});

test('a participant listed twice among the variables is an error', async () => {
  await expect(
    importVariables(await projectOf('P1'), textSource('participant,age\nP1,20\nP1,30\n')),
  ).rejects.toThrow(/line 3: "P1" is listed twice/);
});

test("proposed visits leave the user's own segments, fixes and shift alone", async () => {
  const project = await projectOf('P1');
  const recording = Object.assign(project.recordings[0], { timeShiftMs: 7, shiftOrigin: 'user' });
  const own = newRow('segments', {
    recordingId: recording.id,
    startMs: 0,
    stopMs: 900,
    fixes: [{ startMs: 1, stopMs: 2, scrollY: 3 }],
  });
  project.segments = [
    own,
    newRow('segments', {
      recordingId: recording.id,
      startMs: 4000,
      stopMs: 4100,
      isProposed: true,
    }),
  ];
  const visits = [
    { pageIndex: 0, startMs: 100, stopMs: 1000 },
    { pageIndex: 0, startMs: 2000, stopMs: 3000 },
  ];
  const { changes } = proposeVisits(project, recording, {
    visits,
    calibration: null,
    imageScales: [1],
    seen: { timeShiftMs: 500, source: 'scrolling', withinMs: 80 },
  });
  const after = applyChanges(project, changes);
  expect(after.segments).toMatchObject([own, { startMs: 2000, stopMs: 2999 }]);
  expect(after.recordings[0].timeShiftMs).toBe(7);
});

test.each([
  ['stay with the frames of a video', source, 1200],
  ['go with their trial where there is no video', null, 900],
])('when the clock shift changes, fixes %s', async (_, video, startMs) => {
  const project = await projectOf('P1');
  const recording = Object.assign(project.recordings[0], { video });
  const range = { startMs: 1200, stopMs: 1500 };
  project.segments = [
    newRow('segments', {
      recordingId: recording.id,
      startMs: 1000,
      stopMs: 2000,
      trackerZeroMs: 1000,
      fixes: [{ ...range, scrollY: 3 }],
      partFixes: [{ ...range, rect: [0, 0, 9, 9], layer: 'overlay' }],
    }),
  ];
  const changes = changeClock(project, recording, { timeShiftMs: 300 });
  const fixes = [{ startMs, stopMs: startMs + 300 }];
  expect(applyChanges(project, changes).segments).toMatchObject([
    { startMs: 700, fixes, partFixes: fixes },
  ]);
});
