import type { Command } from 'commander';
import path from 'node:path';
import { readAois } from '../../../shared/aois/aoi-files.ts';
import { mergeAois } from '../../../shared/aois/aoi.ts';
import { addRecordings, isAlreadyAdded } from '../../../shared/edits/add-recordings.ts';
import { add, update } from '../../../shared/edits/changes.ts';
import { changeCounting } from '../../../shared/edits/counting.ts';
import { importSegments } from '../../../shared/edits/import-segments.ts';
import { importVariables } from '../../../shared/edits/import-tables.ts';
import { proposeVisits } from '../../../shared/edits/propose-visits.ts';
import { offerSetup } from '../../../shared/edits/setups.ts';
import { getRow, rowByName } from '../../../shared/project/lookup.ts';
import { newRow } from '../../../shared/project/model.ts';
import { searchableRecordings, warningsOf } from '../../../shared/project/status.ts';
import { stemOf } from '../../../shared/text/names.ts';
import { describeFailure } from '../../files/file-errors.ts';
import { fileSource } from '../../files/read-file.ts';
import { readCalibration } from '../../images/read-calibration.ts';
import { loadImageWarnings } from '../../project/derived.ts';
import { isProject, ProjectStore } from '../../project/store.ts';
import {
  describeFile,
  draftPage,
  draftRecordings,
  scanForRecordings,
} from '../../tasks/add-files.ts';
import { searchVideo } from '../../tasks/from-video.ts';
import {
  numberIn,
  repeated,
  splitAssignment,
  withKeepScroll,
  withReadOptions,
  type ReadFlags,
} from '../../terminal/options.ts';
import { note, progressLine, warn } from '../../terminal/output.ts';
import { readOptionsOf } from '../../terminal/read-data.ts';
import { readFixedAreas } from './correct-settings.ts';

interface AddFlags extends ReadFlags {
  calibration?: string;
  scrollPixels?: number;
  scrollLag?: number;
  page?: string[];
  fixedAreas?: string[];
  aois?: string[];
  variables?: string;
  segments?: string;
  findVisits?: boolean;
  groupBy?: string;
  keepScroll?: boolean;
}

/** One bad file is reported, and the rest are still added. */
async function carryOn(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    note(`unscroll: ${describeFailure(error)}`);
    process.exitCode = 1;
  }
}

/** The setup for new recordings: the one given, or else the project's only one. */
async function addSetup(store: ProjectStore, flags: AddFlags): Promise<string | null> {
  const { setups } = store.read();
  if (!flags.calibration) return setups.length === 1 ? setups[0]!.id : null;
  const calibration = await readCalibration(flags.calibration, flags.scrollPixels);
  const fresh = newRow('setups', {
    name: stemOf(flags.calibration),
    calibration,
    scrollLagMs: flags.scrollLag,
  });
  const settingsOf = (setup: typeof fresh) =>
    JSON.stringify([setup.calibration, setup.scrollLagMs]);
  const setup = setups.find((other) => settingsOf(other) === settingsOf(fresh)) ?? fresh;
  store.apply(offerSetup(store.read(), setup));
  return setup.id;
}

async function addPages(store: ProjectStore, flags: AddFlags): Promise<void> {
  for (const file of flags.page ?? []) {
    const page = await draftPage({ ...store.workspace(), file });
    if (store.read().pages.some(({ image }) => image.sha256 === page.image.sha256)) continue;
    store.apply([add('pages', page)]);
    console.log(`Added the page ${page.name}.`);
    warn(await loadImageWarnings(store, page));
  }
  for (const [name, file] of (flags.fixedAreas ?? []).map((text) =>
    splitAssignment('--fixed-areas', text),
  )) {
    store.apply([
      update('pages', rowByName(store.read(), 'pages', name), { fixedAreas: readFixedAreas(file) }),
    ]);
  }
  for (const [name, file] of (flags.aois ?? []).map((text) => splitAssignment('--aois', text))) {
    const { aois, warnings } = await readAois(fileSource(file));
    warn(warnings, file);
    const page = rowByName(store.read(), 'pages', name);
    store.apply([update('pages', page, { aois: mergeAois(page.aois, aois) })]);
  }
}

async function addFiles(
  store: ProjectStore,
  paths: string[],
  setupId: string | null,
  flags: AddFlags,
): Promise<void> {
  const { pairs, videos, warnings } = scanForRecordings({ paths });
  warn(warnings);
  const readOptions = readOptionsOf(flags);
  const assigned = [...(flags.aois ?? []), ...(flags.fixedAreas ?? [])].map(
    (text) => splitAssignment('', text)[1],
  );
  const otherUses = [
    flags.calibration,
    flags.variables,
    flags.segments,
    flags.mapping,
    ...assigned,
  ].map((file) => file && path.resolve(file));
  for (const { gaze: file, moreGaze, events, video: videoFile } of pairs.filter(
    ({ gaze }) => !otherUses.includes(gaze),
  )) {
    await carryOn(async () => {
      const drafts = await draftRecordings(
        { ...store.workspace(), file, moreGaze, events, readOptions, setupId },
        progressLine(`Reading ${path.basename(file)}`),
      );
      const hasVideo = videoFile !== null && drafts.length === 1;
      const video = hasVideo
        ? await describeFile({ folder: store.folder, file: videoFile, isVideo: true })
        : null;
      const fresh = drafts
        .filter((draft) => !isAlreadyAdded(store.read(), draft))
        .map((draft) => ({ ...draft, video }));
      store.apply(addRecordings(store.read(), fresh, setupId));
      for (const { name, summary } of fresh) {
        console.log(
          `Added ${name}: ${summary.format}, ${hasVideo ? `with ${path.basename(videoFile)}` : 'no video'}.`,
        );
        warn(warningsOf({ summary, video }), name);
      }
    });
  }
  const unpaired = videos.filter((video) => !pairs.some((pair) => pair.video === video));
  warn(unpaired.map((video) => `${video} fits no single gaze file by name, and was left out.`));
}

async function findAllVisits(store: ProjectStore): Promise<void> {
  for (const { id, name } of searchableRecordings(store.read())) {
    await carryOn(async () => {
      const findings = await searchVideo(
        { ...store.workspace(), recordingId: id },
        progressLine(`Reading the video of ${name}`),
      );
      const proposal = proposeVisits(
        store.read(),
        getRow(store.read(), 'recordings', id),
        findings,
      );
      store.apply(proposal.changes);
      warn(findings.warnings, name);
      console.log(`${name}: ${proposal.note}`);
    });
  }
}

export async function addToProject(
  folder: string,
  paths: string[],
  flags: AddFlags,
): Promise<void> {
  using store = isProject(folder) ? ProjectStore.open(folder) : await ProjectStore.create(folder);
  const setupId = await addSetup(store, flags);
  await addPages(store, flags);
  await addFiles(store, paths, setupId, flags);
  for (const [file, importTable] of [
    [flags.variables, importVariables],
    [flags.segments, importSegments],
  ] as const) {
    if (!file) continue;
    const { changes, notes } = await importTable(store.read(), fileSource(file));
    store.apply(changes);
    console.log(notes.join('\n'));
  }
  store.apply(
    changeCounting(store.read(), { group_by: flags.groupBy, keep_scroll: flags.keepScroll }),
  );
  if (flags.findVisits) await findAllVisits(store);
}

export function defineCommand(command: Command): void {
  command
    .description('add files to a project, and create the project if it is new')
    .argument('<project>')
    .argument('[files...]', 'gaze files, videos and folders of them, paired by name')
    .option('--calibration <file>', 'JSON or a screenshot; the setup of recordings that have none')
    .option('--scroll-pixels <n>', 'screen pixels per wheel notch', numberIn(0.01))
    .option('--scroll-lag <ms>', 'of that setup (default: 25)', numberIn(0, 5000))
    .option('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option('--fixed-areas <page=file>', "a page's fixed areas, as JSON", repeated)
    .option('--aois <page=file>', "a page's AOIs, as JSON or CSV", repeated)
    .option('--variables <file>', 'a table with a row of variables for each recording')
    .option('--segments <file>', 'a table of start and stop times')
    .option('--find-visits', 'propose segments and clock shifts from the videos')
    .option('--group-by <variable>', 'the variable whose values are the groups, from now on');
  withKeepScroll(command);
  withReadOptions(command).action(addToProject);
}
