import { expect, test } from 'vitest';
import { update } from '../../shared/project/edits/changes.ts';
import { unscroll } from '../support/cli.js';
import { expectAccessible, expectVisible, saveFigure, withBrowser } from '../support/e2e.js';
import { scratch } from '../support/files.js';
import { preprocessSample, USUAL } from '../support/fmriprep.js';
import { placesMm, readNifti } from '../support/nifti.js';
import { editProject } from '../support/study.js';

const open = withBrowser();
const PLANTED_MM = [-28, -35, 0];
const PLANTED_RADIUS_MM = 12;
const SEARCHLIGHT_MM = 10;
/** Guessing 64 trials has an SD of 0.06 to 0.09, so this is four SDs above chance. */
const FOUND_FROM = 0.86;

const distanceToSignal = (mm) => Math.hypot(...mm.map((at, axis) => at - PLANTED_MM[axis]));

function cellsOf({ page }, table) {
  const rows = page.getByRole('group', { name: table, exact: true }).locator('tbody tr');
  return rows.evaluateAll((all) =>
    all.map((row) => Array.from(row.cells, (cell) => cell.textContent)),
  );
}

async function cursorOf(ui) {
  const [x, y, z, value] = (await ui.field('Cursor').textContent()).match(/-?[\d.]+/g).map(Number);
  return { mm: [x, y, z], value };
}

async function runSearchlight(ui) {
  await ui.press('Run the searchlight');
  await ui.field('Threshold').waitFor();
}

test('a signal tied to fixations on one AOI is found where it was planted, and not with shuffled labels', async () => {
  const at = scratch();
  const project = (await unscroll(['scan', 'sample', at()])).stdout.trim();
  // What is left is an EyeLink file for each participant, and the page that they scrolled.
  editProject(project, ({ studies: [study] }) =>
    update('studies', study, { attachments: [], scans: null }),
  );
  const ui = await open(project, { viewport: { width: 1280, height: 720 } });
  await ui.menu('More', 'Scanner');
  await ui.press('Add a BIDS folder…');
  await ui.pick(`${project}/bids`);
  await ui.see('Added 8 runs');
  await ui.menu('Add', 'A BIDS folder');
  await ui.pick(`${project}/bids`);
  await expectVisible(
    ui.page.getByText('Nothing new was added. The project already had 8 of these runs.'),
  );
  await ui.menu('Add', 'An atlas for all');
  await ui.pick(`${project}/atlas.nii.gz`);
  await ui.see('Added the atlas');
  await ui.fill('Message of a pulse', 'TTL');
  await ui.see('No message matches "TTL"');
  await ui.fill('Message of a pulse', 'PULSE');
  await expectVisible(
    ui.page.locator('.notice', {
      hasText: 'Its pulses span 72 volumes after 0 dummy volumes, and 70 are stored',
    }),
  );
  await ui.fill('Dummy volumes', 2);
  await expect
    .poll(async () => (await cellsOf(ui, 'Runs')).map((cells) => cells.at(-1)))
    .toEqual(['16', '16', '16', '16']);
  await expectAccessible(ui);

  await ui.press('Decoding');
  await ui.choose('Fit trials', 'Together (OLS)');
  await ui.see('32 × Picture, 32 × Text');
  await ui.press('Decode');
  await ui.see('Gaze alone');
  const regions = (await cellsOf(ui, 'Regions')).map((cells) => {
    const [accuracy, , shuffled, gaze] = cells.slice(-4).map(Number.parseFloat);
    return [
      accuracy > 90,
      ...[accuracy, shuffled, gaze].map((percent) => Math.abs(percent - 50) < 25),
    ];
  });
  const atChance = [false, true, true, true];
  expect(regions).toEqual([[true, false, true, true], atChance, atChance, atChance]);
  await expectAccessible(ui);

  await ui.press('Maps');
  await ui.field('Cursor').waitFor();
  await ui.fill('Radius (mm)', 3);
  await expectVisible(ui.page.getByText('smaller than a voxel. Give at least 7 mm.'));
  await ui.fill('Radius (mm)', SEARCHLIGHT_MM);
  await runSearchlight(ui);
  const peak = await cursorOf(ui);
  expect(distanceToSignal(peak.mm)).toBeLessThan(PLANTED_RADIUS_MM + SEARCHLIGHT_MM);
  expect(peak.value).toBeGreaterThan(0.95);
  await ui.page.getByRole('img', { name: `Series at ${peak.mm.join(', ')} mm` }).waitFor();
  await expectAccessible(ui);
  const axial = ui.page.getByRole('img', { name: /^axial slice/ });
  const { width, height } = await axial.boundingBox();
  await axial.click({ position: { x: width / 4, y: (height * 3) / 4 } });
  await axial.press('ArrowRight');
  expect((await cursorOf(ui)).mm.slice(0, 2)).toEqual([-28, -42]);
  await ui.fill('Threshold', 75);
  await expectVisible(ui.page.getByText('At most 1.'));
  await ui.fill('Threshold', 0.75);
  expect((await ui.stored()).studies[0].scans.accuracy_threshold).toBe(0.75);
  expect((await cursorOf(ui)).mm.slice(0, 2)).toEqual([-28, -42]);
  await ui.press('Save the map as NIfTI…');
  await ui.saveAs(at('saved.nii.gz'));
  await ui.see('Saved saved.nii.gz');
  await ui.press('Axial montage');
  await expect
    .poll(() => ui.page.locator('.scan-side.left').allTextContents())
    .toEqual(Array(12).fill('L'));
  expect(await saveFigure(ui, 'Figure…')).toEqual(
    expect.arrayContaining(['Searchlight', 'Accuracy']),
  );

  await ui.field('Shuffle the labels, as a control').check();
  await runSearchlight(ui);
  // The cursor starts on the highest voxel of the map.
  expect((await cursorOf(ui)).value).toBeLessThan(FOUND_FROM);

  await ui.press('Replay');
  await ui.page
    .getByRole('img', { name: /^Scanner: 4 runs, 280 volumes, \d+ missed pulses/ })
    .waitFor();

  await unscroll([
    'export',
    project,
    '-o',
    at('out'),
    '--tables',
    'scan_decoding',
    '--no-segment-files',
    '--pictures',
    'none',
  ]);
  expect(readNifti(at('saved.nii.gz'))).toEqual(readNifti(at('out/scans/sub-01/accuracy.nii.gz')));
  for (const subject of ['sub-01', 'sub-02']) {
    const map = readNifti(at('out/scans', subject, 'accuracy.nii.gz'));
    const voxels = placesMm(map).map((mm, index) => ({
      mm: distanceToSignal(mm),
      accuracy: map.values[index],
    }));
    const inside = voxels.filter(({ mm }) => mm <= PLANTED_RADIUS_MM);
    const elsewhere = voxels.filter(
      ({ mm, accuracy }) => mm > PLANTED_RADIUS_MM + SEARCHLIGHT_MM && accuracy > 0,
    );
    expect(inside.map(({ accuracy }) => accuracy >= FOUND_FROM)).toEqual(Array(19).fill(true));
    expect(elsewhere.filter(({ accuracy }) => accuracy >= FOUND_FROM)).toEqual([]);
    expect(
      elsewhere.reduce((sum, { accuracy }) => sum + accuracy, 0) / elsewhere.length,
    ).toBeCloseTo(0.5, 1);
  }
});

test('an empty project loads no scanner code until asked, and then opens the simulated study, whose searchlight can be stopped', async () => {
  const at = scratch();
  await unscroll(['add', at('project')]);
  const ui = await open(at('project'));
  await ui.see('No recordings yet');
  const loaded = () =>
    ui.page.evaluate(() =>
      performance.getEntriesByType('resource').some(({ name }) => /Scans|Pulse/.test(name)),
    );
  expect(await loaded()).toBe(false);
  await ui.menu('More', 'Scanner');
  await ui.see('Add the gaze files first');
  expect(await loaded()).toBe(true);
  await ui.press('Open a simulated study');
  await ui.see('Missed pulses');

  const { folder } = await ui.app.query('project.get');
  await ui.press('Image tools…');
  await ui.choose('Tool', 'Make the mask of a sphere');
  await ui.field('Image').fill(`${folder}/mask.nii.gz`);
  await ui.field('x, y, z, radius (mm)').fill('-28, -35, 0, 7');
  await expectAccessible(ui);
  await ui.press('Save as…');
  await ui.saveAs(at('sphere.nii'));
  await ui.see('Saved sphere.nii');
  const sphere = readNifti(at('sphere.nii'));
  const inside = placesMm(sphere).filter((_, index) => sphere.values[index] === 1);
  expect(inside.map(distanceToSignal)).toEqual([7, 7, 7, 0, 7, 7, 7]);

  await ui.press('Maps');
  await ui.choose('Classify by', 'a random forest');
  await ui.press('Run the searchlight');
  await expect
    .poll(() =>
      ui.page.getByRole('progressbar', { name: 'Searchlight' }).evaluate(({ value }) => value),
    )
    .toBeGreaterThan(0.3);
  await ui.page.getByRole('button', { name: /^Stop (this|all) work/ }).click();
  await ui.page.getByRole('progressbar').waitFor({ state: 'detached' });
  await ui.choose('Classify by', 'Gaussian naive Bayes');
  await runSearchlight(ui);
  expect((await cursorOf(ui)).value).toBeGreaterThan(0.95);
});

test("fMRIPrep's runs are offered first, and its confounds are chosen by set or by name", async () => {
  const project = (await unscroll(['scan', 'sample', scratch()()])).stdout.trim();
  preprocessSample(project);
  const ui = await open(project, { viewport: { width: 1280, height: 720 } });
  await ui.menu('More', 'Scanner');
  await ui.menu('Add', 'A BIDS folder');
  await ui.pick(`${project}/bids`);
  const offered = ui.page.getByRole('dialog').getByRole('button', { name: /runs$/ });
  const usual = 'derivatives/fmriprep space-MNI152NLin2009cAsym_desc-preproc: 4 runs';
  await expect
    .poll(() => offered.allTextContents())
    .toEqual([usual, 'derivatives/fmriprep space-T1w_desc-preproc: 4 runs', 'raw: 8 runs']);
  await expectAccessible(ui);
  await ui.press(usual);
  await ui.see('runs now differ in their echo or their preprocessing');
  await ui.see(`Fitted confounds: ${USUAL.join(', ')}.`);
  await ui.choose('Confounds to fit', 'All columns');
  await ui.see('Fitted confounds: global_signal');
  expect(await ui.page.getByText('All 52 columns are fitted').count()).toBeGreaterThan(0);
  await ui.choose('Confounds to fit', 'Columns by name…');
  await ui.fill('Names of the columns', 'csf, cosine*');
  await expectVisible(ui.page.getByText('Fitted confounds: csf, cosine00, cosine01.'));
  await expectAccessible(ui);
});
