// Rebuilds assets/sample from screen recordings of the scenarios. See docs/development.md.
//   node scripts/sample/build-sample.js RECORDINGS_FOLDER
import fs from 'node:fs';
import path from 'node:path';
import { addToProject } from '../../main/cli/commands/add.ts';
import { ProjectStore } from '../../main/project/store.ts';
import { proposeAreas } from '../../main/tasks/from-video.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { rowByName, studyOf } from '../../shared/project/lookup.ts';
import { measureSite } from './measure-site.js';
import { simulateGaze } from './simulate-gaze.js';

const GROUPS = { P01: 'reader', P02: 'skimmer', P03: 'reader', P04: 'skimmer' };
const NOTE =
  'The gaze in this study is simulated. The screen recordings are of a real browser, driven by scripted input.';

const [recordings] = process.argv.slice(2);
const sample = path.resolve('assets/sample');
const calibrationFile = path.join(recordings, 'P01', 'calibration.json');
const calibration = JSON.parse(fs.readFileSync(calibrationFile, 'utf8'));
const site = await measureSite(calibration);

fs.rmSync(sample, { recursive: true, force: true });
for (const folder of ['pages', 'recordings'])
  fs.mkdirSync(path.join(sample, folder), { recursive: true });
const pages = Object.keys(site).map((name) => path.join(sample, 'pages', `${name}.png`));
for (const page of pages) fs.copyFileSync(path.join(recordings, 'P01', path.basename(page)), page);
for (const [index, [name, group]] of Object.entries(GROUPS).entries()) {
  const from = path.join(recordings, name);
  fs.copyFileSync(path.join(from, 'recording.mp4'), path.join(sample, 'recordings', `${name}.mp4`));
  const gaze = simulateGaze({ folder: from, site, calibration, group, seed: index + 1 });
  fs.writeFileSync(
    path.join(sample, 'recordings', `${name}.csv`),
    `# ${NOTE.split('.')[0]}\n${gaze}`,
  );
}

await addToProject(sample, [path.join(sample, 'recordings')], {
  calibration: calibrationFile,
  page: pages,
  findVisits: true,
});

const store = ProjectStore.open(sample);
const project = store.read();
const shop = rowByName(project, 'pages', 'shop');
const request = {
  ...store.workspace(),
  recordingId: rowByName(project, 'recordings', 'P04').id,
  pageId: shop.id,
};
store.apply([
  update('studies', studyOf(project), { name: 'Sample study', note: NOTE }),
  update('setups', project.setups[0], { name: 'Lab laptop' }),
  update('pages', shop, { fixedAreas: (await proposeAreas(request, () => {})).bundles }),
  ...project.pages.map((page) => update('pages', page, { aois: site[page.name].aois })),
  ...project.recordings.map((recording) =>
    update('recordings', recording, {
      variables: { group: GROUPS[recording.name] },
      isReviewed: true,
    }),
  ),
]);
// Undo in the sample must not take its recordings away.
store.database.exec('DELETE FROM history');
store.close();
