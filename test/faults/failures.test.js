import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../shared/common/limits.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { ROOT, serveApp, tryUnscroll } from '../support/cli.js';
import { filesUnder, readText, scratch } from '../support/files.js';
import { descendantsOf, survivorsOf } from '../support/processes.js';
import { editProject, gazeCsv, makeProject, makeStudy, readProject } from '../support/study.js';

async function start(at, env) {
  const app = await serveApp(at('project'), { env });
  onTestFinished(() => app.stop());
  const exportTo = async (output, options = {}) =>
    app.finish(await app.call('work.exportProject', { output, options }));
  return { app, exportTo, recordingId: readProject(at('project')).recordings[0].id };
}

/** Never answers, so that a job is sure to be caught at work. */
function stuckFfmpeg(at) {
  fs.writeFileSync(at('ffmpeg'), '#!/bin/sh\nexec sleep 300\n', { mode: 0o755 });
  return { UNSCROLL_FFMPEG: at('ffmpeg') };
}

async function waitForFfmpeg(pid) {
  await expect.poll(() => descendantsOf(pid).map(({ command }) => command)).toContain('sleep 300');
  return descendantsOf(pid);
}

test.each([
  ['ENOSPC', /the disk is full/],
  ['EROFS', /read-only/],
])('%s is explained, the earlier export stays, and the app goes on', async (code, cause) => {
  const at = await makeProject();
  const NODE_OPTIONS = `--import ${path.join(ROOT, 'test/support/failing-disk.js')}`;
  const { exportTo } = await start(at, { NODE_OPTIONS, FAILING_DISK: at('flag') });
  const contents = () =>
    filesUnder(at('failing')).map((file) => [file, readText(at('failing', file))]);
  await exportTo(at('failing'));
  const before = contents();

  fs.writeFileSync(at('flag'), code);
  await expect(exportTo(at('failing'), { keepTypedKeys: true })).rejects.toThrow(cause);
  expect(contents()).toEqual(before);
  fs.rmSync(at('flag'));
  expect((await exportTo(at('failing'), { keepTypedKeys: true })).recordings).toMatchObject([
    { outcome: 'exported' },
  ]);
});

test('a device that really is full', async () => {
  const at = await makeStudy();
  const { stderr } = await tryUnscroll([
    'correct',
    at('recordings/P1.csv'),
    '--calibration',
    at('calibration.json'),
    '--page',
    at('page.png'),
    '-o',
    '/dev/full',
  ]);
  expect(stderr).toBe('unscroll: /dev/full: the disk is full. Free some space and try again.\n');
});

test('a file over the size limit is refused unread', async () => {
  const file = scratch({ 'huge.csv': gazeCsv() })('huge.csv');
  fs.truncateSync(file, LIMITS.dataFileBytes + 1);
  expect((await tryUnscroll(['inspect', file])).stderr).toMatch(
    /huge\.csv: it is larger than the limit of 16 GB/,
  );
});

test('without ffmpeg, videos say so and the rest works', async () => {
  const at = await makeProject({ withVideo: true });
  const { app, exportTo, recordingId } = await start(at, { UNSCROLL_FFMPEG: at('gone') });
  await expect(app.query('work.video', { recordingId })).rejects.toThrow(
    /gone: this path is set for ffmpeg, but it is not a program/,
  );
  editProject(at('project'), ({ segments }) =>
    update('segments', segments[0], { scrollSource: 'wheel' }),
  );
  expect((await exportTo(at('out'))).recordings).toMatchObject([{ outcome: 'exported' }]);
});

describe('with a job at work', () => {
  async function startJob() {
    const at = await makeProject({ withVideo: true });
    const { app, recordingId } = await start(at, stuckFfmpeg(at));
    const ticket = await app.call('work.exportProject', { output: at('out'), options: {} });
    return { at, app, recordingId, ticket, children: await waitForFfmpeg(app.pid) };
  }

  test('a crash is reported, leaves no process, and the app goes on', async () => {
    const { app, recordingId, ticket, children } = await startJob();
    process.kill(children[0].pid, 'SIGKILL');
    await expect(app.finish(ticket)).rejects.toThrow(/stopped unexpectedly/);
    await expect.poll(() => survivorsOf(children)).toEqual([]);
    expect(await app.finish(await app.call('work.gaze', { recordingId }))).toMatch(/^gaze-/);
  });

  test('cancelling stops every process and leaves no file', async () => {
    const { at, app, ticket, children } = await startJob();
    await app.call(
      'app.cancelJobs',
      (await app.query('app.pulse')).jobs.map(({ id }) => id),
    );
    await expect(app.finish(ticket)).rejects.toThrow('Cancelled');
    await expect.poll(() => survivorsOf(children)).toEqual([]);
    expect(fs.readdirSync(at('out'))).toEqual([]);
  });

  test.each(['SIGTERM', 'SIGKILL'])('nothing outlives the app after %s', async (signal) => {
    const { app, children } = await startJob();
    await app.stop(signal);
    await expect.poll(() => survivorsOf(children)).toEqual([]);
  });
});
