import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { attachScans } from '../../../../shared/analyses/scans/attach.ts';
import { SCAN_SETTINGS } from '../../../../shared/analyses/scans/declaration.ts';
import { seededRandom } from '../../../../shared/analyses/scans/decoding/random.ts';
import { BRAIN_SPACE, simulateBrain } from '../../../../shared/analyses/scans/sample/brain.ts';
import {
  AOIS,
  PAGE_HEIGHT,
  SCANNER,
  SCREEN,
  simulateGaze,
} from '../../../../shared/analyses/scans/sample/gaze.ts';
import { scanSettingsSchema } from '../../../../shared/analyses/scans/settings.ts';
import { uniqueName } from '../../../../shared/common/text/names.ts';
import { circle, label, rect, shapeToSvg } from '../../../../shared/plots/svg/shapes.ts';
import { addRecordings } from '../../../../shared/project/edits/add-recordings.ts';
import { add, update } from '../../../../shared/project/edits/changes.ts';
import { rowByName, studyOf } from '../../../../shared/project/lookup.ts';
import { newRow } from '../../../../shared/project/model.ts';
import { makeCalibration } from '../../../../shared/screen-map/calibration/calibration.ts';
import { ProjectStore } from '../../../project/store.ts';
import { onFile } from '../../../system/files/file-errors.ts';
import { makeFolder } from '../../../system/files/folders.ts';
import { moveFile } from '../../../system/files/move-files.ts';
import { claimPartial, discardPartial } from '../../../system/files/partials.ts';
import type { Progress } from '../../../system/files/read-file.ts';
import { writeWhole } from '../../../system/files/write-file.ts';
import { draftPage, draftRecordings } from '../../../tasks/add-files.ts';
import { writeImage } from '../files/write-image.ts';
import { addScans } from './add-scans.ts';

const NAME = 'Unscroll scanner sample';
const NOTE =
  'All gaze and images in this study are simulated. Region 1, on the left and at the back, responds to looks at the picture.';
const SUBJECTS = ['sub-01', 'sub-02'];
const SCROLL_PIXELS = 100;
const VOLUME = { space: BRAIN_SPACE, moreAxes: [], trS: 0 };
const quietly: Progress = () => {};

function pageImage(): Promise<Buffer> {
  const [picture, text] = [AOIS[0]!, AOIS[1]!];
  const lines = Array.from({ length: 10 }, (_, line) =>
    rect(text.x, text.y + 9 + line * 30, text.width - (line % 3) * 30, 12, { fill: '#8b949e' }),
  );
  const shapes = [
    rect(0, 0, SCREEN.width, PAGE_HEIGHT, { fill: '#fafaf7' }),
    label(picture.x, 200, 'A simulated page', { fontSize: 44 }),
    rect(picture.x, picture.y, picture.width, picture.height, { fill: '#7fb2e0' }),
    rect(picture.x, picture.y + 210, picture.width, 90, { fill: '#4f8f4a' }),
    circle(picture.x + 300, picture.y + 80, 40, { fill: '#ffd54a' }),
    ...lines,
  ];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${SCREEN.width}" height="${PAGE_HEIGHT}">${shapes.map(shapeToSvg).join('')}</svg>`;
  return sharp(Buffer.from(svg)).png().toBuffer();
}

async function addSubject(store: ProjectStore, subject: string, seed: number): Promise<void> {
  const at = (...parts: string[]) => path.join(store.folder, ...parts);
  const random = seededRandom(seed);
  const { asc, runs } = simulateGaze(random);
  const { mask, atlas, runOf } = simulateBrain(random);
  const file = at('gaze', `${subject}.asc`);
  await writeWhole(file, asc);
  await writeImage(at('mask.nii.gz'), VOLUME, [mask], 'uint8');
  await writeImage(at('atlas.nii.gz'), VOLUME, [atlas], 'uint8');
  for (const [index, { looks }] of runs.entries()) {
    const run = at('bids', subject, 'func', `${subject}_task-browse_run-${index + 1}_bold.nii.gz`);
    await writeImage(
      run,
      { ...VOLUME, moreAxes: [SCANNER.volumes], trS: SCANNER.trS },
      runOf(looks),
    );
  }

  const { setups, pages } = store.read();
  const setupId = setups[0]!.id;
  const [draft] = await draftRecordings(
    { ...store.workspace(), file, readOptions: {}, setupId },
    quietly,
  );
  const added = addRecordings(store.read(), [{ ...draft!, name: subject, trials: [] }], setupId);
  // The runs are the segments, not the whole recording that would be proposed.
  store.apply(added.filter(({ table }) => table !== 'segments'));
  const recordingId = rowByName(store.read(), 'recordings', subject).id;
  const segments = runs.map(({ startMs, stopMs, scrolling: fixes }, index) => {
    const place = { recordingId, pageId: pages[0]!.id, label: `Run ${index + 1}` };
    return add('segments', newRow('segments', { ...place, startMs, stopMs, fixes }));
  });
  store.apply(segments);
}

async function fillProject(folder: string, progress: Progress): Promise<void> {
  using store = await ProjectStore.create(folder, NAME);
  const at = (...parts: string[]) => path.join(store.folder, ...parts);
  await writeWhole(at('Page.png'), await pageImage());
  const description = { Name: `${NAME} (simulated)`, BIDSVersion: '1.10.0' };
  await writeWhole(at('bids', 'dataset_description.json'), JSON.stringify(description));
  const calibration = makeCalibration(
    SCREEN,
    [0, 0, SCREEN.width - 1, SCREEN.height - 1],
    SCROLL_PIXELS,
  );
  const page = await draftPage({ ...store.workspace(), file: at('Page.png') });
  const study = studyOf(store.read());
  const counting = { ...study.counting, keep_scroll: false };
  const { trigger, dummies } = SCANNER;
  const settings = scanSettingsSchema.parse({
    trigger,
    dummies,
    method: 'ols',
    classifier: 'gnb',
    searchlight_mm: 10,
  });
  store.apply([
    add('setups', newRow('setups', { name: 'Scanner', calibration })),
    add('pages', { ...page, aois: AOIS }),
    update('studies', study, { note: NOTE, counting, [SCAN_SETTINGS.key]: settings }),
  ]);
  for (const [index, subject] of SUBJECTS.entries()) {
    await addSubject(store, subject, index + 1);
    progress((index + 1) / (SUBJECTS.length + 1));
  }
  const images = { paths: [at('bids')], mask: at('mask.nii.gz'), atlas: at('atlas.nii.gz') };
  const { added } = await addScans({ ...store.workspace(), ...images }, quietly);
  store.apply([attachScans(store.read(), added)]);
}

/** Returns the new project's folder, which is created atomically. */
export async function makeSampleStudy({ parent }: { parent: string }, progress: Progress) {
  onFile(parent, () => makeFolder(parent));
  const temporary = claimPartial(parent);
  try {
    await fillProject(temporary, progress);
    const folder = path.resolve(parent, uniqueName(NAME, fs.readdirSync(parent)));
    await moveFile(temporary, folder);
    return folder;
  } finally {
    discardPartial(temporary);
  }
}
