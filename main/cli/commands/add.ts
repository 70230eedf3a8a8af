import type { Command } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { fileError, UserError } from '../../../shared/common/errors.ts';
import { compareNames, stemOf } from '../../../shared/common/text/names.ts';
import type { OtherFile, OtherKind } from '../../../shared/gaze/import/other-files.ts';
import { hasExtension } from '../../../shared/gaze/import/pair-files.ts';
import {
  addedAs,
  addRecordings,
  isAlreadyAdded,
  type RecordingDraft,
} from '../../../shared/project/edits/add-recordings.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { changeCounting } from '../../../shared/project/edits/counting.ts';
import { searchAgain, queueSearch } from '../../../shared/project/edits/searching.ts';
import { knownSetup, offerSetup } from '../../../shared/project/edits/setups.ts';
import { hasItemsToPlace } from '../../../shared/project/item-pictures.ts';
import { rowByName } from '../../../shared/project/lookup.ts';
import { newRow, type Project } from '../../../shared/project/model.ts';
import { searchableRecordings, warningsOf } from '../../../shared/project/recordings.ts';
import { fromStoredPath } from '../../project/source-paths.ts';
import { isProject, ProjectStore, readWorkspace } from '../../project/store.ts';
import { describeFailure, onFile } from '../../system/files/file-errors.ts';
import { listFiles } from '../../system/files/list-files.ts';
import { describeFile, draftRecordings } from '../../tasks/add-files.ts';
import { planAdding, readSetupOf } from '../../tasks/plan-adding.ts';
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
  items?: string;
  variables?: string;
  segments?: string;
  findVisits?: boolean;
  groupBy?: string;
  keepScroll?: boolean;
}

/** One bad file is reported, and the rest are still added. */
async function reportFailure(work: () => Promise<void>): Promise<void> {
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
  hasCalibrationFile: boolean,
): Promise<string | null> {
  const { setups } = store.read();
  if (!flags.calibration) return setups.length === 1 && !hasCalibrationFile ? setups[0]!.id : null;
  const read = await readSetupOf(store.folder, flags.calibration, flags.scrollPixels);
  const name = stemOf(flags.calibration);
  const setup = knownSetup(
    store.read(),
    newRow('setups', { name, ...read, scrollLagMs: flags.scrollLag }),
  );
  store.apply(offerSetup(store.read(), setup));
  return setup.id;
}

function itemFiles(folder: string): string[] {
  const files = listFiles(folder).files.filter((file) => hasExtension(file, 'image'));
  if (files.length > 0) return files.sort(compareNames);
  throw fileError(
    folder,
    'it holds no PNG or JPEG file.',
    'Give --items the folder with a picture of each item.',
  );
}

/** The files that flags name, each with the name of its page where it needs one. */
function namedFiles(flags: AddFlags, pages: { name: string }[]): (OtherFile & { page?: string })[] {
  const named = (kind: OtherKind, files: (string | undefined)[] = []) =>
    files.flatMap((file) => (file ? [{ kind, file: path.resolve(file), isNamed: true }] : []));
  const assigned = (kind: OtherKind, flag: string, texts: string[] = []) =>
    texts
      .map((text) => splitAssignment(flag, text, pages))
      .map(([page, file]) => ({ ...named(kind, [file])[0]!, page }));
  const isPage = (file: string) =>
    flags.page?.some((page) => path.resolve(page) === path.resolve(file));
  return [
    ...named('calibration', [flags.calibration]),
    ...named('page', flags.page),
    ...named('item', flags.items ? itemFiles(flags.items).filter((file) => !isPage(file)) : []),
    ...assigned('fixedAreas', '--fixed-areas', flags.fixedAreas),
    ...assigned('aois', '--aois', flags.aois),
    ...named('variables', [flags.variables]),
    ...named('segments', [flags.segments]),
  ];
}

/** A bad file that the user named stops the command. A bad file in a folder is only reported. */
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
  for (const failure of failures) await reportFailure(() => Promise.reject(new UserError(failure)));
}

/** A folder is often added again, so only a copy under another path is worth a word. */
function copyWarning(store: ProjectStore, draft: RecordingDraft, file: string): string[] {
  const { folder, project } = store.workspace();
  const original = addedAs(project, draft);
  if (!original || original.gaze.path === draft.gaze.path) return [];
  const originalFile = fromStoredPath(folder, original.gaze.path);
  return [
    `${file} was left out, because it has the same content as ${originalFile}, which is already in the project. If it should hold another participant, export it again.`,
  ];
}

async function addGazeFiles(
  store: ProjectStore,
  { pairs, videos }: Awaited<ReturnType<typeof scanFiles>>,
  setupId: string | null,
  flags: AddFlags,
): Promise<void> {
  const readOptions = readOptionsOf(flags);
  for (const { gaze: file, moreGaze, events, video: videoFile } of pairs) {
    await reportFailure(async () => {
      const drafts = await draftRecordings(
        { ...store.workspace(), file, moreGaze, events, readOptions, setupId },
        progressLine(`Reading ${path.basename(file)}`),
      );
      const hasVideo = videoFile !== null && drafts.length === 1;
      const video = hasVideo
        ? await describeFile({ folder: store.folder, file: videoFile, isVideo: true })
        : null;
      warn([...new Set(drafts.flatMap((draft) => copyWarning(store, draft, file)))]);
      const added = drafts
        .filter((draft) => !isAlreadyAdded(store.read(), draft))
        .map((draft) => ({ ...draft, video }));
      store.apply(addRecordings(store.read(), added, setupId));
      for (const { name, summary } of added) {
        print(
          `Added ${name}: ${summary.format}, ${hasVideo ? `with ${path.basename(videoFile)}` : 'no video'}.`,
        );
        warn(warningsOf({ summary, video }), name);
      }
    });
  }
  const unpaired = videos.filter((video) => !pairs.some((pair) => pair.video === video));
  warn(
    unpaired.map(
      (video) => `${video} was left out, because its name does not match exactly one gaze file.`,
    ),
  );
}

/** Sets the lag in the setups of the new recordings, or in all setups if no recording is new. */
function lagChanges(project: Project, earlier: Project, scrollLagMs: number) {
  const added = project.recordings.filter(({ id }) =>
    earlier.recordings.every((each) => each.id !== id),
  );
  return project.setups
    .filter(({ id }) => added.length === 0 || added.some(({ setupId }) => setupId === id))
    .filter((setup) => setup.scrollLagMs !== scrollLagMs)
    .map((setup) => update('setups', setup, { scrollLagMs }));
}

async function findVisits(store: ProjectStore): Promise<void> {
  const recordings = searchableRecordings(store.read());
  if (recordings.length === 0)
    return warn([
      'The search for visits did not run. It needs a recording that has a video and is not reviewed yet.',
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
      '--scroll-lag was not used, because there is no setup yet. Use it together with --calibration or --find-visits.',
    ]);
  const changes = lagChanges(store.read(), earlier, scrollLagMs);
  if (changes.length === 0) return;
  // A clock shift that was estimated from the scrolling depends on the lag.
  store.apply([...changes, ...searchAgain(store.read())]);
  print(`The scroll lag is now ${scrollLagMs} ms.`);
  await runSearches(store);
}

export async function addToProject(
  folder: string,
  paths: string[],
  flags: AddFlags,
): Promise<void> {
  const pages = [
    ...(isProject(folder) ? readWorkspace(folder).project.pages : []),
    ...(flags.page ?? []).map((file) => ({ name: stemOf(file) })),
  ];
  const named = namedFiles(flags, pages);
  // A mistyped path must not leave an empty project behind.
  for (const file of [...paths, ...named.map((each) => each.file)])
    onFile(file, () => fs.statSync(file));
  using store = isProject(folder) ? ProjectStore.open(folder) : await ProjectStore.create(folder);
  store.joinEdits('add files from the command line');
  const earlier = store.read();
  const taken = [
    ...named.map(({ file }) => file),
    ...(flags.mapping ? [path.resolve(flags.mapping)] : []),
  ];
  const scan = await scanFiles({ folder: store.folder, paths, taken, hasMapping: !!flags.mapping });
  warn(scan.warnings);
  // A flag overrides the folder's files of the same kind.
  const found = scan.others.filter(({ kind }) => named.every((each) => each.kind !== kind));
  const ofKinds = (...kinds: OtherKind[]) =>
    [...named.filter(({ kind }) => kind !== 'calibration'), ...found].filter(({ kind }) =>
      kinds.includes(kind),
    );
  if (flags.imageScale && ofKinds('page').length === 0)
    throw new UserError(
      '--image-scale applies only to page images that this command adds, and it adds none. Add an image, or leave out --image-scale.',
    );

  const setupId = await addSetup(store, flags, ofKinds('calibration').length > 0);
  await addOthers(store, ofKinds('page'), flags);
  await addOthers(store, ofKinds('item', 'aois', 'fixedAreas'), flags);
  await addGazeFiles(store, scan, setupId, flags);
  await addOthers(store, ofKinds('calibration', 'variables', 'segments'), flags);
  store.apply(
    changeCounting(store.read(), { group_by: flags.groupBy, keep_scroll: flags.keepScroll }),
  );
  if (flags.findVisits) await findVisits(store);
  if (hasItemsToPlace(store.read())) await runSearches(store);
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
      'gaze files, videos, page images, calibrations and tables, or folders with them',
    )
    .option('--calibration <file>', 'JSON or a screenshot; used for recordings that have no setup')
    .option('--scroll-pixels <n>', 'screen pixels per wheel notch', numberIn(0.01))
    .option(
      '--scroll-lag <ms>',
      "delay from a wheel notch to the screen, in the new recordings' setup (default: 25)",
      numberIn(0, 5000),
    )
    .option('--page <image>', 'a full-page image; repeat for more pages', repeated)
    .option(
      '--image-scale <factor>',
      'image pixels per screen pixel, for the images that you add',
      numberIn(0.1, 8),
    )
    .option('--fixed-areas <page=file>', "a page's fixed areas, as JSON", repeated)
    .option('--aois <page=file>', "a page's AOIs, as JSON or CSV", repeated)
    .option('--items <folder>', 'a picture of each item; each becomes an AOI where it is found')
    .option('--variables <file>', 'a table with a row of variables for each recording')
    .option('--segments <file>', 'a table of start and stop times')
    .option(
      '--find-visits',
      'search the videos for visits, clock shifts and pages that have no image',
    )
    .option('--group-by <variable>', 'the variable that defines the groups; saved in the project');
  withKeepScroll(command);
  withReadOptions(command).action(addToProject);
}
