import fs from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '../../../main/project/migrations.ts';
import { copySample, sampleFolder } from '../../../main/project/sample.ts';
import { locateSource } from '../../../main/project/sources.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { sum } from '../../../shared/common/math/statistics.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { valuesOf } from '../../../shared/project/variables.ts';
import { ROOT, TABLES_ONLY, tryUnscroll, unscroll } from '../../support/cli.js';
import { filesUnder, readCsv, readJson, readText, scratch } from '../../support/files.js';
import { failCalls } from '../../support/simulated-disk.js';
import { gazeCsv, makeProject, readProject } from '../../support/study.js';

const exportOf = async (project) => {
  const output = scratch()();
  await unscroll(['export', project, '-o', output, ...TABLES_ONLY]);
  return readText(path.join(output, 'tables/samples.csv'));
};

function formatOf(folder) {
  const database = new Database(path.join(folder, 'project.sqlite'), { readonly: true });
  const format = database.pragma('user_version', { simple: true });
  database.close();
  return format;
}

describe('source files', () => {
  test('a project moved with its files opens, under any name, and without its cache', async () => {
    const at = await makeProject({ withVideo: true });
    const before = await exportOf(at('project'));
    const elsewhere = scratch();
    fs.renameSync(at(), elsewhere('-Zoë & co; $x'));
    fs.rmSync(elsewhere('-Zoë & co; $x/project/cache'), { recursive: true });
    await unscroll(
      ['export', '-o', 'out put', '--pictures', 'none', '--', '-Zoë & co; $x/project'],
      {
        cwd: elsewhere(),
      },
    );
    expect(readText(elsewhere('out put/tables/samples.csv'))).toBe(before);
  });

  test('missing files are found again by folder, even renamed', async () => {
    const at = await makeProject();
    fs.mkdirSync(at('new/place'), { recursive: true });
    fs.renameSync(at('recordings/P1.csv'), at('new/place/renamed.csv'));
    expect((await tryUnscroll(['relink', at('project')])).stderr).toMatch(
      /P1\.csv: the file is missing/,
    );
    await unscroll(['relink', at('project'), at('new')]);
    expect(readProject(at('project')).recordings[0].gaze.path).toBe('../new/place/renamed.csv');
  });

  test('a changed file is noticed, and used only once accepted', async () => {
    const at = await makeProject();
    await exportOf(at('project'));
    fs.writeFileSync(
      at('recordings/P1.csv'),
      readText(at('recordings/P1.csv')).replaceAll(',360,', ',361,'),
    );
    await expect(exportOf(at('project'))).rejects.toThrow(/P1\.csv: the file has changed/);
    await unscroll(['relink', at('project'), '--accept-changed']);
    expect(await exportOf(at('project'))).toContain(',361,');
  });
});

describe('two writers', () => {
  test("keep each other's edits, and a stale edit of the same field is refused", async () => {
    const at = await makeProject();
    const [first, second] = [ProjectStore.open(at('project')), ProjectStore.open(at('project'))];
    onTestFinished(() => [first, second].forEach((store) => store.close()));
    const [stale] = second.read().segments;
    first.apply([update('segments', stale, { startMs: 1500 })]);
    second.apply([update('segments', stale, { label: 'mine' })]);
    expect(() => second.apply([update('segments', stale, { startMs: 2000 })])).toThrow(
      /changed in another window/,
    );
    expect(first.read().segments).toMatchObject([{ startMs: 1500, label: 'mine' }]);
  });
});

describe('formats', () => {
  function copyOfStored(name = 'format-1') {
    const at = scratch();
    fs.cpSync(path.join(ROOT, 'test/projects', name), at(), { recursive: true });
    return at;
  }

  const STORED = [
    'format-1',
    'format-1-video',
    'format-2',
    'format-3',
    'format-4',
    'format-5',
    'format-6',
  ];

  // Earlier releases did not count the unknown moment of a jump in a video as uncertain.
  const withoutDoubts = ({ doubtful: _count, doubtful_scroll_ms: _ms, ...row }) => row;

  test.each(STORED)(
    'the stored project %s opens whole and exports the same numbers',
    async (name) => {
      const at = copyOfStored(name);
      expect(readProject(at())).toMatchObject(readJson(at('expected.json')));
      await unscroll(['export', at(), '-o', at('out'), '--no-report', '--pictures', 'none']);
      // The expected tables are what a release exported. A later one may add columns.
      for (const table of ['fixations', 'segments', 'aoi_measures']) {
        expect(await readCsv(at(`out/tables/${table}.csv`)), table).toMatchObject(
          (await readCsv(at(`expected-${table}.csv`))).map(withoutDoubts),
        );
      }
    },
  );

  // Not every rule changes the tables of a small project.
  test.each(['format-1', 'format-2'])(
    '%s, which stored no counting rules, gets the defaults',
    (name) => {
      expect(readProject(copyOfStored(name)()).studies[0].counting).toMatchObject({
        group_by: null,
        keep_scroll: null,
        min_split_fixation_ms: 60,
      });
    },
  );

  test('the AOIs of an older project get colours that stay when one is deleted, and undo still fits', () => {
    using store = ProjectStore.open(copyOfStored()());
    const [page] = store.read().pages;
    const colours = () => store.read().pages[0].aois.map(({ colour }) => colour);
    expect(colours().slice(0, 2)).toEqual(['#0072b2', '#d55e00']);
    // A step as format 4 stored it, which knew no colours.
    const plain = page.aois.map((aoi) => ({ ...aoi, colour: undefined }));
    const added = [...plain, { ...plain[0], name: 'Added' }];
    store.apply([update('pages', { ...page, aois: plain }, { aois: added })], 'add an AOI');
    expect(store.step('undo')).toBe('add an AOI');

    store.apply([update('pages', page, { aois: page.aois.slice(1) })]);
    expect(colours()[0]).toBe('#d55e00');
  });

  test('an edit that an older release stored is undone, and its segment is a proposal again', () => {
    const at = copyOfStored('format-5');
    const edited = `UPDATE segments SET data = json_set(data, '$.isProposed', json('false'))`;
    new Database(at('project.sqlite')).exec(edited).close();
    using store = ProjectStore.open(at());
    const { id, label } = store.read().segments[0];
    const change = {
      table: 'segments',
      id,
      before: { label: 'old', isProposed: true },
      after: { label, isProposed: false },
    };
    store.database
      .prepare("INSERT INTO history (kind, label, changes) VALUES ('edit', 'label', ?)")
      .run(JSON.stringify([change]));
    expect(store.step('undo')).toBe('label');
    expect(store.read().segments[0]).toMatchObject({ label: 'old', isProposed: true });
  });

  test('a stored name finds its overlay again', async () => {
    const { stdout } = await unscroll(['overlays', copyOfStored('format-2')()]);
    expect(stdout).toMatch(/\nOverlay 1,300,200,.*\nOffer für Zoë,300,200,/s);
  });

  test('an export leaves an older project as it is, and opening it upgrades it', async () => {
    const at = copyOfStored();
    const files = filesUnder(at());
    await exportOf(at());
    expect(formatOf(at())).toBe(1);
    expect(filesUnder(at()).filter((file) => !file.startsWith('cache/'))).toEqual(files);

    expect(readProject(at())).toMatchObject({ overlays: [], segments: [{ partFixes: [] }] });
    expect(formatOf(at())).toBe(MIGRATIONS.length);
  });

  test('an older project that is read-only opens whole, and refuses edits', () => {
    const at = copyOfStored();
    // Permissions would not stop an administrator, so the system's answer is stood in for.
    const access = failCalls('openSync', (_, flags) => flags !== 'r' && 'EPERM');
    const store = ProjectStore.open(at());
    access.mockRestore();
    onTestFinished(() => store.close());
    expect(store.read()).toMatchObject(readJson(at('expected.json')));
    expect(() => store.apply([update('studies', store.read().studies[0], { note: 'x' })])).toThrow(
      /project\.sqlite: access was denied, or the folder is read-only/,
    );
    expect(formatOf(at())).toBe(1);
  });

  test('a project is backed up before a migration, and one that fails changes nothing', () => {
    const at = copyOfStored();
    const before = readProject(at());
    expect(() =>
      ProjectStore.open(at(), [...MIGRATIONS, 'DELETE FROM segments; SELECT nonsense']),
    ).toThrow(/nonsense/);
    expect(readProject(at())).toEqual(before);

    ProjectStore.open(at(), [...MIGRATIONS, 'DELETE FROM segments']).close();
    const backup = fs.readdirSync(at()).findLast((name) => name.startsWith('backup-format-'));
    fs.renameSync(at(backup), at('project.sqlite'));
    expect(readProject(at())).toEqual(before);
  });

  test('a project from a newer version is refused untouched', () => {
    const at = copyOfStored();
    new Database(at('project.sqlite')).exec('PRAGMA user_version = 99').close();
    const bytes = fs.readFileSync(at('project.sqlite'));
    expect(() => ProjectStore.open(at())).toThrow(/saved by a newer Unscroll/);
    expect(fs.readFileSync(at('project.sqlite')).equals(bytes)).toBe(true);
  });

  test('another file is no project', () => {
    expect(() => ProjectStore.open(scratch({ 'project.sqlite': gazeCsv() })())).toThrow(
      /not an Unscroll project/,
    );
  });

  test('a full disk refuses the edit and keeps the project', () => {
    const store = ProjectStore.open(copyOfStored()());
    onTestFinished(() => store.close());
    const [study] = store.read().studies;
    store.database.pragma('max_page_count = 1');
    expect(() => store.apply([update('studies', study, { note: 'x'.repeat(1e6) })])).toThrow(
      /project\.sqlite: the disk is full/,
    );
    expect(store.read().studies).toEqual([study]);
  });
});

test('a project cannot name a network computer that the user has not used', () => {
  const source = { path: String.raw`\\stranger.invalid\share\a.csv` };
  expect(() => locateSource('/project', source)).toThrow(
    /network computer that you have not opened/,
  );
});

test('the sample study is small, says that its gaze is simulated, and is opened as a copy', async () => {
  const bytes = filesUnder(sampleFolder()).map(
    (file) => fs.statSync(path.join(sampleFolder(), file)).size,
  );
  expect(sum(bytes)).toBeLessThan(15e6);
  expect(formatOf(sampleFolder())).toBe(MIGRATIONS.length);
  const { studies, pages, recordings } = readProject(await copySample(scratch()()));
  expect(studies[0].note).toMatch(/simulated/);
  expect(pages.map(({ aois }) => aois.length > 0)).toEqual([true, true, true]);
  expect(valuesOf(recordings, 'group')).toHaveLength(2);
});
