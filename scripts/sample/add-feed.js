// Adds the shuffled feed to the sample that build-sample.js has made. See docs/development.md.
//   node scripts/sample/add-feed.js RECORDINGS_FOLDER
import fs from 'node:fs';
import path from 'node:path';
import { ProjectStore } from '../../main/project/store.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { unscroll } from '../../test/support/cli.js';
import { allPosts, FEED_GROUPS, feedFileOf } from './feed-orders.js';
import { addressOf, measurePage, withSiteTab } from './measure-site.js';
import { shrinkImage } from './shrink-image.js';
import { simulateGaze } from './simulate-gaze.js';

/** The screenshot shows the posts in this participant's order. */
const SCREENSHOT_OF = 'P05';

const [recordings] = process.argv.slice(2);
const sample = path.resolve('assets/sample');
// The feed has a folder of its own, which a user can also add as a whole study.
const feedFolder = path.join(sample, 'feed');
const calibration = JSON.parse(
  fs.readFileSync(path.join(recordings, SCREENSHOT_OF, 'calibration.json'), 'utf8'),
);

async function writeRecordings(tab) {
  for (const [name, group] of Object.entries(FEED_GROUPS)) {
    const folder = path.join(recordings, name);
    const site = { feed: await measurePage(tab, feedFileOf(name)) };
    const seed = Number(name.slice(1));
    const gaze = simulateGaze({ folder, site, calibration, group, seed });
    fs.writeFileSync(
      path.join(feedFolder, `${name}.csv`),
      `# The gaze in this study is simulated\n${gaze}`,
    );
    fs.copyFileSync(path.join(folder, 'recording.mp4'), path.join(feedFolder, `${name}.mp4`));
  }
}

/** The search makes an AOI of each picture, also for the post that the screenshot lacks. */
async function writeItemPictures(tab) {
  await tab.goto(addressOf('feed.html'));
  for (const post of allPosts()) {
    const file = path.join(feedFolder, 'items', `${post}.png`);
    await tab.locator(`#${post}`).screenshot({ path: file });
    await shrinkImage(file);
  }
}

async function writeScreenshot() {
  const file = path.join(feedFolder, 'feed.png');
  fs.copyFileSync(path.join(recordings, SCREENSHOT_OF, 'feed.png'), file);
  await shrinkImage(file);
}

/** A stitched image holds the noise of its video, which makes it larger than the video itself. */
async function shrinkVersion(version) {
  const sha256 = await shrinkImage(path.join(sample, version.image.path));
  return { ...version, image: { ...version.image, sha256 } };
}

async function finishRecordings() {
  using store = ProjectStore.open(sample);
  for (const recording of store.read().recordings) {
    const group = FEED_GROUPS[recording.name];
    if (!group) continue;
    const versions = await Promise.all(recording.versions.map(shrinkVersion));
    store.apply([
      update('recordings', recording, { versions, variables: { group }, isReviewed: true }),
    ]);
  }
  // Undo in the sample must not take its recordings away.
  store.database.exec('DELETE FROM history; VACUUM');
}

if (fs.existsSync(feedFolder))
  throw new Error('The sample already has its feed. Run build-sample.js first.');
fs.mkdirSync(path.join(feedFolder, 'items'), { recursive: true });
await writeScreenshot();
await withSiteTab(calibration, async (tab) => {
  await writeRecordings(tab);
  await writeItemPictures(tab);
});
const { stdout } = await unscroll(['add', sample, feedFolder, '--find-visits']);
process.stdout.write(stdout);
await finishRecordings();
