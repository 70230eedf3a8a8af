import type { Command } from 'commander';
import path from 'node:path';
import { UserError } from '../../../shared/common/errors.ts';
import { stemOf } from '../../../shared/common/text/names.ts';
import type { OtherFile, OtherKind } from '../../../shared/gaze/import/other-files.ts';
import { addRecordings, isAlreadyAdded } from '../../../shared/project/edits/add-recordings.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { changeCounting } from '../../../shared/project/edits/counting.ts';
import { searchAgain, queueSearch } from '../../../shared/project/edits/searching.ts';
import { knownSetup, offerSetup } from '../../../shared/project/edits/setups.ts';
import { rowByName } from '../../../shared/project/lookup.ts';
import { newRow, type Project } from '../../../shared/project/model.ts';
import { searchableRecordings, warningsOf } from '../../../shared/project/status.ts';
import { readCalibration } from '../../media/images/read-calibration.ts';
import { isProject, ProjectStore } from '../../project/store.ts';
import { describeFailure } from '../../system/files/file-errors.ts';
import { describeFile, draftRecordings } from '../../tasks/add-files.ts';
import { planAdding } from '../../tasks/plan-adding.ts';
import { reviewStudy } from '../../tasks/review.ts';
import { scanFiles } from '../../tasks/scan-files.ts';
import {
  numberIn,
  repeated,
  splitAssignment,
  withKeepScroll,
  withReadOptions,
  type ReadFlags,
} from '../terminal/options.ts';
import { note, print, progressLine, warn } from '../terminal/output.ts';
import { readOptionsOf } from '../terminal/read-data.ts';
import { printReview, runSearches } from './searching.ts';

interface AddFlags extends ReadFlags {
  calibration?: string;
  scrollPixels?: number;
  scrollLag?: number;
  page?: string[];
  imageScale?: number;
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
async function addSetup(
  store: ProjectStore,
  flags: AddFlags,
  hasFoundOne: boolean,
): Promise<string | null> {
  const { setups } = store.read();
  if (!flags.calibration) return setups.length === 1 && !hasFoundOne ? setups[0]!.id : null;
  const calibration = await readCalibration(flags.calibration, flags.scrollPixels);
  const name = stemOf(flags.calibration);
  const setup = knownSetup(
    store.read(),
    newRow('setups', { name, calibration, scrollLagMs: flags.scrollLag }),
  );
  store.apply(offerSetup(store.read(), setup));
  return setup.id;
}

/** The files that flags name, each with the name of its page where it needs one. */
function namedFiles(flags: AddFlags): (OtherFile & { page?: string })[] {
  const named = (kind: OtherKind, files: (string | undefined)[] = []) =>
    files.flatMap((file) => (file ? [{ kind, file: path.resolve(file), isNamed: true }] : []));
  const assigned = (kind: OtherKind, flag: string, texts: string[] = []) =>
    texts
      .map((text) => splitAssignment(flag, text))
      .map(([page, file]) => ({ ...named(kind, [file])[0]!, page }));
  return [
    ...named('calibration', [flags.calibration]),
    ...named('page', flags.page),
    ...assigned('fixedAreas', '--fixed-areas', flags.fixedAreas),
    ...assigned('aois', '--aois', flags.aois),
    ...named('variables', [flags.variables]),
    ...named('segments', [flags.segments]),
  ];
}

/** A file that a flag names must be sound, or nothing further is done. */
async function addOthers(
  store: ProjectStore,
  files: ReturnType<typeof namedFiles>,
  flags: AddFlags,
) {
  if (files.length === 0) return;
  const others = files.map(({ page, ...file }) => ({
    ...file,
    pageId: page === undefined ? undefined : rowByName(store.read(), 'pages', page).id,
  }));
  const { scrollPixels, imageScale } = flags;
  const request = {
    ...store.workspace(),
    drafts: [],
    others,
    setupId: null,
    scrollPixels,
    imageScale,
  };
  const { changes, notes, warnings, failures } = await planAdding(request);
  store.apply(changes);
  notes.forEach(print);
  warn(warnings);
  if (failures.length > 0 && files.every(({ isNamed }) => isNamed))
    throw new UserError(failures.join(' '));
  for (const failure of failures) await carryOn(() => Promise.reject(new UserError(failure)));
}

async function addGazeFiles(
  store: ProjectStore,
  { pairs, videos }: Awaited<ReturnType<typeof scanFiles>>,
  setupId: string | null,
  flags: AddFlags,
): Promise<void> {
  const readOptions = readOptionsOf(flags);
  for (const { gaze: file, moreGaze, events, video: videoFile } of pairs) {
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
        print(
          `Added ${name}: ${summary.format}, ${hasVideo ? `with ${path.basename(videoFile)}` : 'no video'}.`,
        );
        warn(warningsOf({ summary, video }), name);
      }
    });
  }
  const unpaired = videos.filter((video) => !pairs.some((pair) => pair.video === video));
  warn(unpaired.map((video) => `${video} fits no single gaze file by name, and was left out.`));
}

/** Without --calibration, the lag is that of the setups which the new recordings have, or else of all. */
function lagChanges(project: Project, earlier: Project, scrollLagMs: number) {
  const fresh = project.recordings.filter(({ id }) =>
    earlier.recordings.every((each) => each.id !== id),
  );
  return project.setups
    .filter(({ id }) => fresh.length === 0 || fresh.some(({ setupId }) => setupId === id))
    .filter((setup) => setup.scrollLagMs !== scrollLagMs)
    .map((setup) => update('setups', setup, { scrollLagMs }));
}

async function findVisits(store: ProjectStore): Promise<void> {
  const recordings = searchableRecordings(store.read());
  if (recordings.length === 0)
    return warn([
      'No visits were looked for: no recording has a video and is still to be reviewed.',
    ]);
  store.apply(queueSearch(recordings));
  await runSearches(store);
}

async function setScrollLag(
  store: ProjectStore,
  earlier: Project,
  scrollLagMs: number,
): Promise<void> {
  if (store.read().setups.length === 0)
    return warn([
      '--scroll-lag was not used: there is no setup yet. Give it with --calibration or --find-visits.',
    ]);
  const changes = lagChanges(store.read(), earlier, scrollLagMs);
  if (changes.length === 0) return;
  // A shift that was read from the scrolling includes the lag.
  store.apply([...changes, ...searchAgain(store.read())]);
  print(`The scroll lag is now ${scrollLagMs} ms.`);
  await runSearches(store);
}

export async function addToProject(
  folder: string,
  paths: string[],
  flags: AddFlags,
): Promise<void> {
  using store = isProject(folder) ? ProjectStore.open(folder) : await ProjectStore.create(folder);
  const earlier = store.read();
  const named = namedFiles(flags);
  const taken = [
    ...named.map(({ file }) => file),
    ...(flags.mapping ? [path.resolve(flags.mapping)] : []),
  ];
  const scan = await scanFiles({ folder: store.folder, paths, taken, hasMapping: !!flags.mapping });
  warn(scan.warnings);
  // What a flag gives is not also taken from the folder.
  const found = scan.others.filter(({ kind }) => named.every((each) => each.kind !== kind));
  const ofKinds = (...kinds: OtherKind[]) =>
    [...named.filter(({ kind }) => kind !== 'calibration'), ...found].filter(({ kind }) =>
      kinds.includes(kind),
    );
  if (flags.imageScale && ofKinds('page').length === 0)
    throw new UserError(
      '--image-scale is for the images that are added along, and there are none.',
    );

  const setupId = await addSetup(store, flags, ofKinds('calibration').length > 0);
  await addOthers(store, ofKinds('page'), flags);
  await addOthers(store, ofKinds('aois', 'fixedAreas'), flags);
  await addGazeFiles(store, scan, setupId, flags);
  await addOthers(store, ofKinds('calibration', 'variables', 'segments'), flags);
  store.apply(
    changeCounting(store.read(), { group_by: flags.groupBy, keep_scroll: flags.keepScroll }),
  );
  if (flags.findVisits) await findVisits(store);
  if (flags.scrollLag !== undefined && !flags.calibration)
    await setScrollLag(store, earlier, flags.scrollLag);
  if (store.read().recordings.some(({ video }) => video))
    printReview(store.read(), await reviewStudy(store.workspace(), progressLine('Checking')));
}

export function defineCommand(command: Command): void {
  command
    .description('add files to a project, and create the project if it is new')
    .argument('<project>')
    .argument(
      '[files...]',
      'folders, or their gaze files, videos, page images, calibration and tables',
    )
    .option('--calibration <file>', 'JSON or a screenshot; the setup of recordings that have none')
    .option('--scroll-pixels <n>', 'screen pixels per wheel notch', numberIn(0.01))
    .option('--scroll-lag <ms>', "of the new recordings' setup (default: 25)", numberIn(0, 5000))
    .option('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel, of the images added',
      numberIn(0.1, 8),
    )
    .option('--fixed-areas <page=file>', "a page's fixed areas, as JSON", repeated)
    .option('--aois <page=file>', "a page's AOIs, as JSON or CSV", repeated)
    .option('--variables <file>', 'a table with a row of variables for each recording')
    .option('--segments <file>', 'a table of start and stop times')
    .option('--find-visits', 'find visits, clock shifts and pages without an image in the videos')
    .option('--group-by <variable>', 'the variable whose values are the groups, from now on');
  withKeepScroll(command);
  withReadOptions(command).action(addToProject);
}
