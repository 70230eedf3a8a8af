import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { addRecordings } from '../../shared/project/edits/add-recordings.ts';
import { add } from '../../shared/project/edits/changes.ts';
import { newRow } from '../../shared/project/model.ts';
import { serveApp, unscroll } from '../support/cli.js';
import { filesUnder, scratch } from '../support/files.js';
import { descendantsOf, orphansOf, survivorsOf } from '../support/processes.js';
import { seededRandom } from '../support/random.js';
import { gazeCsv, makeProject, readProject } from '../support/study.js';

/** A usual run of .ci/run asks for only the first few. */
const MOMENTS = Number(process.env.TEST_KILL_COUNT ?? 50);
const NAMES = ['P1', 'P2', 'P3'];
let at, whole, exportMs;

beforeAll(async () => {
  at = await makeProject({ names: NAMES });
  fs.rmSync(at('project/cache'), { recursive: true });
  fs.cpSync(at('project'), at('pristine'), { recursive: true });
  const startedMs = performance.now();
  await unscroll(['export', at('project'), '-o', at('whole')]);
  exportMs = performance.now() - startedMs;
  whole = (file) => fs.readFileSync(at('whole', file));
});

/** Each runs until the app dies, and notes what the app has confirmed. */
const WORK = {
  async edit(app, folder, confirmed) {
    const [{ id, recordingId }] = readProject(folder).segments;
    for (let count = 0; ; count++) {
      const segment = newRow('segments', {
        recordingId,
        startMs: count,
        stopMs: count + 1,
        label: id,
      });
      await app.call('project.edit', { folder, changes: [add('segments', segment)] });
      confirmed.push(segment.id);
    }
  },
  async import(app, folder, confirmed) {
    for (let count = 0; ; count++) {
      const file = scratch({ 'new.csv': gazeCsv({ shiftMs: count }) })('new.csv');
      const drafts = await app.call('files.draftRecordings', {
        file,
        readOptions: {},
        setupId: null,
      });
      const changes = addRecordings((await app.query('project.get')).project, drafts, null);
      await app.call('project.edit', { folder, changes });
      confirmed.push(changes[0].id);
    }
  },
  async export(app, folder) {
    await app.finish(
      await app.call('work.exportProject', { output: path.join(folder, 'out'), options: {} }),
    );
  },
};

const random = seededRandom(7);
const moments = Array.from({ length: MOMENTS }, (_, index) => [
  index,
  Object.keys(WORK)[index % 3],
  random(),
]);

test.each(moments)('moment %i, during an %s', async (index, kind, share) => {
  const folder = at(`killed-${index}`);
  fs.cpSync(at('pristine'), folder, { recursive: true });
  const app = await serveApp(folder);
  const confirmed = [];
  const working = WORK[kind](app, folder, confirmed).catch((error) => error);
  await sleep(share * (kind === 'export' ? exportMs : 800));

  // Half of the time the jobs die too, as in a power cut. Otherwise they must stop by themselves.
  const children = descendantsOf(app.pid);
  const stopped = app.stop('SIGKILL');
  if (index % 2 === 0) spawnSync('kill', ['-9', ...children.map(({ pid }) => String(pid))]);
  await stopped;
  expect((await working)?.message ?? 'terminated').toMatch(/fetch failed|terminated/);
  await expect.poll(() => survivorsOf(children)).toEqual([]);
  const parents = [app.pid, ...children.map(({ pid }) => pid)];
  await expect.poll(() => orphansOf(parents), { timeout: 10_000 }).toEqual([]);

  const { segments, recordings } = readProject(folder);
  expect([...segments, ...recordings].map(({ id }) => id)).toEqual(
    expect.arrayContaining(confirmed),
  );
  if (kind !== 'export') return;

  const out = path.join(folder, 'out');
  const named = () =>
    (fs.existsSync(out) ? filesUnder(out) : []).filter((file) => !file.startsWith('.'));
  const broken = () =>
    named().filter((file) => !fs.readFileSync(path.join(out, file)).equals(whole(file)));
  expect(broken()).toEqual([]);
  await unscroll(['export', folder, '-o', out]);
  expect(filesUnder(out)).toEqual(filesUnder(at('whole')));
  expect(broken()).toEqual([]);
});
