import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { update } from '../../../../shared/project/edits/changes.ts';
import { removeRecording } from '../../../../shared/project/edits/removing.ts';
import { rowByName } from '../../../../shared/project/lookup.ts';
import { tryUnscroll, unscroll } from '../../../support/cli.js';
import { filesUnder, pixelsOf, readCsv, readText, scratch } from '../../../support/files.js';
import { makeOverlayProject, markOverlays } from '../../../support/overlay-study.js';
import { editProject, readProject } from '../../../support/study.js';

const OVERLAYS_ONLY = ['--tables', 'overlay_measures,overlay_summary', '--no-segment-files'];
const MEASURES = [
  ['P1', 'Overlay 1', 2, 2000, 3, 1200, 500],
  ['P1', 'Overlay 2', 1, 1200, 1, 500, 200],
  ['P2', 'Overlay 1', 1, 800, 1, 400, 0],
];

let original;
beforeAll(async () => {
  original = await makeOverlayProject();
});

function copyOfStudy() {
  const at = scratch();
  fs.cpSync(original(), at(), { recursive: true });
  markOverlays(at('project'));
  return at;
}

async function exportedMeasures(at, ...flags) {
  await unscroll(['export', at('project'), '-o', at('out'), ...OVERLAYS_ONLY, ...flags]);
  return (await readCsv(at('out/tables/overlay_measures.csv'))).map((row) => [
    row.recording,
    row.overlay,
    row.times_shown,
    row.shown_ms,
    row.fixation_count,
    row.total_fixation_ms,
    row.time_to_first_fixation_ms,
  ]);
}

async function listedNames(at, ...renames) {
  const flags = renames.flatMap((rename) => ['--rename', rename]);
  const { stdout } = await unscroll(['overlays', at('project'), ...flags]);
  fs.writeFileSync(at('list.csv'), stdout);
  return (await readCsv(at('list.csv'))).map(({ overlay }) => overlay);
}

test('marked overlays are recognised across recordings, measured and drawn', async () => {
  const at = copyOfStudy();
  expect(await exportedMeasures(at)).toEqual(MEASURES);
  expect(await readCsv(at('out/tables/overlay_summary.csv'))).toMatchObject([
    {
      overlay: 'Overlay 1',
      had_on_screen: 2,
      looked: 2,
      mean_shown_ms: 1400,
      mean_total_fixation_ms: 800,
      median_time_to_first_fixation_ms: 250,
    },
    { overlay: 'Overlay 2', had_on_screen: 1, mean_total_fixation_ms: 500 },
  ]);
  expect(readText(at('out/tables/dictionary.csv'))).toContain('overlay_measures,shown_ms,number');

  const plain = await pixelsOf(at('out/overlays/Overlay-1_picture.png'));
  const heat = await pixelsOf(at('out/overlays/Overlay-1_heatmap.png'));
  expect([plain.width, plain.height]).toEqual([300, 200]);
  // The last is P2's fixation, which was elsewhere on the screen.
  for (const [x, y] of [
    [50, 160],
    [50, 60],
    [170, 40],
  ]) {
    const [red, , blue] = heat.at(x, y);
    expect(red - blue).toBeGreaterThan(60);
  }
  expect(heat.at(290, 100)).toEqual(plain.at(290, 100));
});

test('overlays that the video shows are measured alike, and keep the names of marked ones', async () => {
  const at = copyOfStudy();
  await listedNames(at, 'Overlay 1=Consent', 'Overlay 2=Offer');
  const tracked = { scrollSource: null, partFixes: [] };
  editProject(at('project'), ({ segments }) =>
    segments.map((segment) => update('segments', segment, tracked)),
  );
  expect(await exportedMeasures(at, '--no-report')).toEqual([
    MEASURES[0].with(1, 'Consent'),
    MEASURES[1].with(1, 'Offer'),
    MEASURES[2].with(1, 'Consent'),
  ]);
});

test('a name reaches the next export, and is harmless there', async () => {
  const at = copyOfStudy();
  await exportedMeasures(at);
  const name = '=1+1 <b>/../x';
  expect(await listedNames(at, `overlay 1=${name}`)).toEqual([`'${name}`, 'Overlay 2']);
  expect((await exportedMeasures(at))[0][1]).toBe(`'${name}`);
  expect(filesUnder(at('out/overlays'))).toEqual([
    '1-1-b-x_heatmap.png',
    '1-1-b-x_picture.png',
    'Overlay-2_heatmap.png',
    'Overlay-2_picture.png',
  ]);
  expect(readText(at('out/report.html'))).toMatch(/alt="Heatmap: =1\+1 &(lt|#60);b/);
});

test('a name is kept without the cache and without the recording that it was given in', async () => {
  const at = copyOfStudy();
  await listedNames(at, 'Overlay 1=Consent', 'Overlay 2=Offer');
  editProject(at('project'), (project) =>
    removeRecording(project, rowByName(project, 'recordings', 'P1')),
  );
  fs.rmSync(at('project/cache'), { recursive: true });
  expect(await listedNames(at)).toEqual(['Consent']);
  expect(await listedNames(at, 'Consent=')).toEqual(['Overlay 1']);
});

test('a picture that is cut off in the cache is made again', async () => {
  const at = copyOfStudy();
  await exportedMeasures(at, '--no-report');
  const picture = at('out/overlays/Overlay-1_picture.png');
  const before = fs.readFileSync(picture);
  for (const name of filesUnder(at('project/cache')).filter((each) => each.startsWith('overlay-')))
    fs.truncateSync(at('project/cache', name), 100);
  fs.rmSync(picture);
  await exportedMeasures(at, '--no-report');
  expect(fs.readFileSync(picture).equals(before)).toBe(true);
  expect(String(before.subarray(-8, -4))).toBe('IEND');
});

test('a name that is taken or unknown is refused, and nothing is saved', async () => {
  const at = copyOfStudy();
  const rename = (...texts) =>
    tryUnscroll(['overlays', at('project'), ...texts.flatMap((text) => ['--rename', text])]);
  expect((await rename('Overlay 1=A', 'Overlay 2=a')).stderr).toMatch(/cannot both be called "a"/);
  expect((await rename('Menu=A')).stderr).toMatch(/not among .* \(Overlay 1, Overlay 2\)/);
  expect(readProject(at('project')).overlays).toEqual([]);
});

test('the order of the recordings changes no picture', async () => {
  const at = copyOfStudy();
  const pictureOf = async () => {
    await exportedMeasures(at, '--no-report');
    return fs.readFileSync(at('out/overlays/Overlay-1_heatmap.png'));
  };
  const before = await pictureOf();
  editProject(at('project'), ({ recordings }) =>
    update('recordings', recordings[0], { name: 'Z' }),
  );
  expect((await pictureOf()).equals(before)).toBe(true);
});

test('excluded segments show no overlay, and then the export has no trace of any', async () => {
  const at = copyOfStudy();
  editProject(at('project'), ({ segments }) => [
    update('segments', segments[0], { exclusionReason: 'Talked' }),
    update('segments', segments[1], { stopMs: 4000 }),
  ]);
  await unscroll(['export', at('project'), '-o', at('out'), '--no-report']);
  expect(filesUnder(at('out')).filter((file) => file.includes('overlay'))).toEqual([]);
  expect(readText(at('out/manifest.json'))).not.toContain('overlay_');
});
