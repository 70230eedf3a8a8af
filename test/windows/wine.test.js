import { once } from 'node:events';
import fs from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { sampleFolder } from '../../main/project/sample.ts';
import { startUnscroll, tryUnscroll, unscroll } from '../support/cli.js';
import { differences } from '../support/compare.js';
import { withBrowser } from '../support/e2e.js';
import { contentsUnder, filesUnder, pixelsOf, readCsv, readText } from '../support/files.js';
import { doMainJob, exportedGaze } from '../support/main-job.js';
import { makeStudy, readProject, trueScrollY } from '../support/study.js';
import { setUpWine } from '../support/wine.js';

const open = withBrowser();
let wine, study;

beforeAll(async () => {
  wine = await setUpWine();
  study = await makeStudy({ withVideo: true });
});
afterAll(() => wine?.shutDown());

const run = (...args) => unscroll(args, wine.app);

/** Opens a file as Excel does, so that no other program may replace it. */
async function lock(file) {
  const EXCLUSIVE = 0x10000000;
  const script = `fs.openSync(process.argv[1], ${EXCLUSIVE}); console.log('held'); setTimeout(() => {}, 3e5)`;
  const { child, ended } = startUnscroll(['-e', script, file], wine.node);
  const release = () => (child.kill(), ended);
  onTestFinished(release);
  expect(await Promise.race([once(child.stdout, 'data'), ended])).toEqual(['held\n']);
  return release;
}

function addStudy(project, folder) {
  fs.cpSync(study(), wine.onLinux(folder), { recursive: true });
  fs.writeFileSync(wine.onLinux(`${folder}\\times.csv`), 'recording,start,stop\nP1,1000,8999\n');
  const setup = ['--page', `${folder}\\page.png`, '--calibration', `${folder}\\calibration.json`];
  return run(
    'add',
    project,
    `${folder}\\recordings`,
    ...setup,
    '--segments',
    `${folder}\\times.csv`,
  );
}

test('doctor finds the Windows builds of everything', async () => {
  const { stdout } = await run('doctor');
  expect(stdout).toMatch(/Node .*C:\\Eye lab\\.*node\.exe/);
  expect(stdout).toMatch(/ffmpeg .*win32-x64\\ffmpeg\.exe/);
  expect(stdout).toMatch(/sharp +\d.*\nSQLite +\d/);
});

test('the sample, added from another drive and tracked, gives the tables that Linux gives', async () => {
  const data = 'D:\\Étude 1\\données brutes';
  fs.cpSync(sampleFolder(), wine.onLinux(data), { recursive: true });
  // A part of it, since tracking takes long under Wine.
  const { recordings, pages } = readProject(wine.onLinux(data));
  const [{ gaze, video }] = recordings;
  const visitedPages = pages.filter(({ name }) => name !== 'feed');
  async function addAndExport(project, output, fileAt, options) {
    const images = visitedPages.flatMap(({ image }) => ['--page', fileAt(image.path)]);
    const files = [gaze, video].map(({ path }) => fileAt(path));
    await unscroll(['add', project, ...files, ...images, '--find-visits'], options);
    await unscroll(['export', project, '-o', output], options);
  }
  const onWindows = (file) => `${data}\\${file.replaceAll('/', '\\')}`;
  // Builds of ffmpeg scale a little differently, so Linux takes the one of the same age.
  const { default: fallback } = await import('@ffmpeg-installer/ffmpeg');
  await Promise.all([
    addAndExport('C:\\Mes études\\pilote', 'C:\\out put', onWindows, wine.app),
    addAndExport(study('linux'), study('linux-out'), (file) => wine.onLinux(onWindows(file)), {
      env: { UNSCROLL_FFMPEG: fallback.path },
    }),
  ]);

  const stored = readProject(wine.onLinux('C:\\Mes études\\pilote')).recordings[0];
  expect(stored.gaze.path).toBe(`D:/Étude 1/données brutes/${gaze.path}`);
  const output = wine.onLinux('C:\\out put');
  expect(await readCsv(`${output}/tables/segments.csv`)).toMatchObject(
    Array(2).fill({ scroll_source: 'video' }),
  );
  expect(filesUnder(output)).toEqual(filesUnder(study('linux-out')));
  // Only the paths of the source files differ.
  const tableIn = (folder, name) =>
    readText(`${folder}/${name}`).replaceAll(/[^,\n]*\/données brutes\//g, '');
  for (const name of filesUnder(output).filter((file) => file.endsWith('.csv')))
    expect(tableIn(output, name), name).toBe(tableIn(study('linux-out'), name));
});

test('an export onto a file that is open changes nothing, and names the file', async () => {
  await addStudy('C:\\locked', 'D:\\locked');
  const exportWith = (...flags) =>
    tryUnscroll(['export', 'C:\\locked', '-o', 'D:\\results', ...flags], wine.app);
  expect(await exportWith()).toMatchObject({ code: 0 });
  const before = contentsUnder(wine.onLinux('D:\\results'));

  const release = await lock('D:\\results\\tables\\fixations.csv');
  const { code, stderr } = await exportWith('--keep-typed-keys');
  expect(stderr).toContain('D:\\results\\tables\\fixations.csv: it is open in another program');
  expect(code).toBe(1);
  expect(contentsUnder(wine.onLinux('D:\\results'))).toEqual(before);

  await release();
  expect(await exportWith('--keep-typed-keys')).toMatchObject({ code: 0 });
  expect(contentsUnder(wine.onLinux('D:\\results'))).not.toEqual(before);
});

test("a drive's root can be added from and saved to", async () => {
  const root = wine.onLinux('C:\\..\\dosdevices\\e:');
  fs.cpSync(study('recordings/P1.csv'), study('usb/P7.csv'));
  fs.cpSync(study('recordings/P1.csv'), study('usb/$RECYCLE.BIN/deleted.csv'));
  fs.symlinkSync(study('usb'), root);
  await run('add', 'C:\\from root', 'E:\\');
  expect(readProject(wine.onLinux('C:\\from root')).recordings).toMatchObject([{ name: 'P7' }]);

  const setup = ['--page', study('page.png'), '--calibration', study('calibration.json')];
  const flags = setup.map((each) => (each.startsWith('/') ? wine.onWindows(each) : each));
  await run('track', wine.onWindows(study('recordings/P1.mp4')), ...flags, '-o', 'E:\\track.csv');
  const rows = (await readCsv(study('usb/track.csv'))).slice(25, 225);
  expect(rows.map((row) => Math.round(row.scroll_y ?? NaN))).toEqual(
    Array.from({ length: 200 }, (_, index) => trueScrollY(1000 + index * 40)),
  );
});

test('paths of over 260 characters reach SQLite, sharp and ffmpeg', async () => {
  const deep = `D:\\${Array(3).fill('a long name '.repeat(8).trim()).join('\\')}`;
  await addStudy(`${deep}\\project`, deep);
  await run('picture', `${deep}\\project`, '--page', 'page', '-o', `${deep}\\picture.png`);
  expect((await pixelsOf(wine.onLinux(`${deep}\\picture.png`))).width).toBe(640);
  await run('clip', `${deep}\\project`, '--recording', 'P1', '-o', `${deep}\\clip.mp4`);
  expect(fs.statSync(wine.onLinux(`${deep}\\clip.mp4`)).size).toBeGreaterThan(10_000);
});

test('from a new project to exported numbers in a browser', async () => {
  const ui = await open(undefined, { ...wine.app, pathInApp: wine.onWindows });
  // Starting a job takes seconds under Wine.
  ui.page.setDefaultTimeout(300_000);
  const at = await makeStudy({ withVideo: true });
  await doMainJob(ui, at);
  const { rows, wanted } = await exportedGaze(at);
  expect(differences(rows, wanted)).toEqual([]);
});
