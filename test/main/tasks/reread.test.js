import { expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { scratch, tableText } from '../../support/files.js';
import { editProject, readProject } from '../../support/study.js';

const mappingWith = (gazeY, unit = 'ms') => ({
  columns: { time: 'when', gaze_x: 'a', gaze_y: gazeY },
  time_unit: unit,
});

test('a recording is read again with another mapping, and keeps what was decided', async () => {
  // 30 rows, 20 units apart. Column c is empty in every third row.
  const rows = Array.from({ length: 30 }, (_, row) => [
    row * 20,
    100 + row,
    200 + row,
    row % 3 === 0 ? '' : 300 + row,
  ]);
  const at = scratch({
    'P1.csv': tableText([['when', 'a', 'b', 'c'], ...rows]),
    'times.csv': 'recording,start,stop,label\nP1,20,560,mine\n',
    'b.json': mappingWith('b'),
    'c.json': mappingWith('c'),
    'seconds.json': mappingWith('c', 's'),
    'wrong.json': mappingWith('nowhere'),
  });
  const files = [at('P1.csv'), '--mapping', at('b.json'), '--segments', at('times.csv')];
  await unscroll(['add', at('project'), ...files]);
  const decided = { timeShiftMs: 40, shiftOrigin: 'user', isReviewed: true, name: 'Anna' };
  editProject(at('project'), ({ recordings }) => update('recordings', recordings[0], decided));
  const before = readProject(at('project'));
  expect(before.recordings[0].summary.validGaze).toBe(30);
  const reread = (...flags) => tryUnscroll(['reread', at('project'), ...flags]);

  expect(JSON.parse((await reread()).stdout)).toMatchObject([
    { recording: 'Anna', mapping: mappingWith('b'), encoding: null },
  ]);
  for (const flags of [['--mapping', at('wrong.json')], ['--automatic']])
    expect(await reread(...flags)).toMatchObject({ code: 1, stderr: expect.stringMatching(/P1/) });
  expect(readProject(at('project'))).toEqual(before);

  const same = await reread('--mapping', at('c.json'), '--recording', 'Anna');
  expect(same.stdout).toContain('Read the gaze of 1 recording again.');
  expect(same.stderr).not.toContain('times of its gaze');
  const retimed = await reread('--mapping', at('seconds.json'));
  expect(retimed.stderr).toContain('Anna: the times of its gaze have changed');
  const after = readProject(at('project'));
  expect(after.recordings).toMatchObject([
    { ...decided, summary: { validGaze: 20, lastMs: 580_000 } },
  ]);
  expect(after.segments).toEqual(before.segments);
  expect(after.segments).toMatchObject([{ label: 'mine' }]);
});
