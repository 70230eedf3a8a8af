import { createHash } from 'node:crypto';
import path from 'node:path';
import { mergeAois } from '../../shared/aois/aoi.ts';
import { isEqual } from '../../shared/common/equal.ts';
import { fileError } from '../../shared/common/errors.ts';
import { maxBy } from '../../shared/common/math/statistics.ts';
import { normaliseName } from '../../shared/common/table/columns.ts';
import { baseName, plural, shortName, stemOf, uniqueName } from '../../shared/common/text/names.ts';
import {
  namesForImages,
  OTHER_KINDS,
  type OtherFile,
  type OtherKind,
} from '../../shared/gaze/import/other-files.ts';
import { addRecordings, type RecordingDraft } from '../../shared/project/edits/add-recordings.ts';
import {
  add,
  applyChanges,
  remove,
  update,
  type Change,
} from '../../shared/project/edits/changes.ts';
import { decidedTime } from '../../shared/project/edits/decisions.ts';
import { importSegments } from '../../shared/project/edits/import-segments.ts';
import { importVariables, type TableImport } from '../../shared/project/edits/import-tables.ts';
import {
  assignSetup,
  knownSetup,
  recordingsWithoutSetup,
} from '../../shared/project/edits/setups.ts';
import { putOnOnlyPage } from '../../shared/project/edits/trial-segments.ts';
import { findRow, getRow, onlyPageId, studyOf } from '../../shared/project/lookup.ts';
import {
  newRow,
  type Page,
  type Project,
  type Segment,
  type Setup,
} from '../../shared/project/model.ts';
import { isOffered } from '../../shared/project/page-visits.ts';
import type { Variables } from '../../shared/project/variables.ts';
import { ownPageOf } from '../../shared/project/versions.ts';
import { imageSize, readRgb } from '../media/images/open-image.ts';
import { isJsonFile, readCalibration } from '../media/images/read-calibration.ts';
import { loadImageWarnings } from '../project/derived.ts';
import { describeSource, locateSource } from '../project/sources.ts';
import type { Workspace } from '../project/workspace.ts';
import { describeFailure } from '../system/files/file-errors.ts';
import { fileSource } from '../system/files/read-file.ts';
import { readFixedAreas } from '../system/files/read-fixed-areas.ts';
import { draftPage } from './add-files.ts';
import { readPageAois } from './aois.ts';

interface AddingRequest extends Workspace {
  drafts: RecordingDraft[];
  others: (OtherFile & { pageId?: string })[];
  /** For the new recordings. Without it, they get a calibration from `others`. */
  setupId: string | null;
  scrollPixels?: number;
  imageScale?: number;
}

/** They stay ignored when their folder is added again. */
function ignoredPagesOf({ finds }: Project): Page[] {
  return finds.filter(({ isIgnored }) => isIgnored);
}

/** A setup's calibration, and its screenshot if the file is one. */
export async function readSetupOf(folder: string, file: string, scrollPixels: number | undefined) {
  const calibration = await readCalibration(file, scrollPixels);
  return { calibration, screenshot: isJsonFile(file) ? null : await describeSource(folder, file) };
}

/** Adds one file after another to a copy of the project. A bad file does not stop the others. */
class AddingPlanner {
  readonly changes: Change[] = [];
  readonly notes: string[] = [];
  readonly warnings: string[] = [];
  readonly failures: string[] = [];
  readonly discarded: string[] = [];
  private project: Project;
  private readonly request: AddingRequest;
  private readonly imageNames = new Map<string, string>();
  private readonly setups: { folder: string; setup: Setup }[] = [];

  constructor(request: AddingRequest) {
    this.request = request;
    this.project = request.project;
  }

  async addAll(): Promise<void> {
    const { drafts, setupId } = this.request;
    const adders = {
      calibration: this.addCalibration,
      page: this.addPage,
      item: this.addItem,
      aois: this.addAois,
      fixedAreas: this.addFixedAreas,
      variables: this.addVariables,
      segments: this.addSegments,
    };
    await this.nameImages();
    for (const kind of Object.keys(OTHER_KINDS) as OtherKind[]) {
      if (kind === 'variables') {
        this.apply(addRecordings(this.project, drafts, setupId));
        this.giveSetups();
        if (this.request.project.pages.length === 0) this.apply(putOnOnlyPage(this.project));
      }
      for (const other of this.request.others.filter((each) => each.kind === kind))
        await adders[kind]
          .call(this, other)
          .catch((error: unknown) => this.failures.push(describeFailure(error)));
    }
  }

  private apply(changes: Change[]): void {
    this.project = applyChanges(this.project, changes);
    this.changes.push(...changes);
  }

  /** Of images with identical pixels, only the first gets a name and becomes a page. */
  private async nameImages(): Promise<void> {
    const { folder, project, others } = this.request;
    const files = others.filter(({ kind }) => kind === 'page').map(({ file }) => file);
    if (files.length === 0) return;
    const known = [...project.pages, ...ignoredPagesOf(project)]
      .map(ownPageOf)
      .flatMap(({ image }) => {
        try {
          return [locateSource(folder, image)];
        } catch {
          return [];
        }
      });
    const firsts = new Map<string, string>();
    for (const file of [...known, ...files]) {
      const image = await readRgb(file).catch(() => undefined);
      const key = image
        ? `${image.width} ${createHash('sha1').update(image.pixels).digest('hex')}`
        : file;
      if (!firsts.has(key)) firsts.set(key, file);
    }
    const fresh = [...firsts.values()].filter((file) => !known.includes(file));
    for (const [file, name] of namesForImages(fresh)) this.imageNames.set(file, name);
    if (fresh.length < files.length)
      this.notes.push(
        `Left out ${plural(files.length - fresh.length, 'image')}, because a page already has the same image.`,
      );
  }

  private async addCalibration({ file }: OtherFile): Promise<void> {
    const read = await readSetupOf(this.request.folder, file, this.request.scrollPixels);
    const name = uniqueName(
      shortName(stemOf(file)),
      this.project.setups.map((each) => each.name),
    );
    const setup = knownSetup(this.project, newRow('setups', { name, ...read }));
    if (!findRow(this.project, 'setups', setup.id)) this.apply([add('setups', setup)]);
    this.setups.push({ folder: path.dirname(file), setup });
  }

  /** With several calibrations, a recording gets the one in its nearest parent folder. */
  private giveSetups(): void {
    const distinct = [...new Set(this.setups.map(({ setup }) => setup.id))];
    for (const recording of distinct.length > 0 ? recordingsWithoutSetup(this.project) : []) {
      const file = path.resolve(this.request.folder, recording.gaze.path);
      const above = this.setups.filter(({ folder }) =>
        file.startsWith(path.join(folder, path.sep)),
      );
      const nearest = maxBy(above, ({ folder }) => folder.length);
      const isClear = above.every(
        ({ folder, setup }) => folder !== nearest!.folder || setup.id === nearest!.setup.id,
      );
      const setup = distinct.length === 1 ? this.setups[0]!.setup : isClear && nearest?.setup;
      if (setup) this.apply(assignSetup(setup, [recording]));
      else
        this.warnings.push(
          `${recording.name} has no setup, because it is not clear which of the calibrations belongs to it. Choose a setup for it.`,
        );
    }
  }

  private async addPage({ file }: OtherFile): Promise<void> {
    const { folder, imageScale = 1 } = this.request;
    const name = this.imageNames.get(file);
    if (name === undefined) return;
    const page = {
      ...(await draftPage({ folder, project: this.project, file, name })),
      imageScale,
    };
    if (this.project.pages.map(ownPageOf).some(({ image }) => image.sha256 === page.image.sha256))
      return;
    // The screenshot may show one of these candidate pages. The search finds the others again.
    const offered = this.project.finds.filter(isOffered);
    this.apply([add('pages', page), ...offered.map((candidate) => remove('finds', candidate))]);
    this.notes.push(`Added the page ${page.name}.`);
    this.warnings.push(...(await loadImageWarnings({ folder }, page)));
  }

  /**
   * The page in the file's name, else the only page in its folder, else the project's only page.
   * Undefined if that page is ignored.
   */
  private pageFor({ file, pageId }: AddingRequest['others'][number]): Page | undefined {
    const { project, request } = this;
    const pages = [...project.pages, ...ignoredPagesOf(project)];
    const stem = normaliseName(stemOf(file));
    const named = pages.filter(
      ({ name }) => normaliseName(name) !== '' && stem.includes(normaliseName(name)),
    );
    const beside = pages.filter(
      (page) =>
        path.dirname(path.resolve(request.folder, ownPageOf(page).image.path)) ===
        path.dirname(file),
    );
    const page =
      findRow(project, 'pages', pageId ?? null) ??
      maxBy(named, ({ name }) => name.length) ??
      (beside.length === 1 ? beside[0] : findRow(project, 'pages', onlyPageId(project)));
    if (page) return findRow(project, 'pages', page.id);
    throw fileError(
      file,
      'it is not clear which page this file belongs to.',
      'Put the name of the page in the file name, or import the file on that page.',
    );
  }

  private async addAois(other: OtherFile): Promise<void> {
    const page = this.pageFor(other);
    if (!page) return;
    const request = { folder: this.request.folder, project: this.project, pageId: page.id };
    const { aois: all, warnings } = await readPageAois({ ...request, file: other.file });
    const aois = all.filter(
      ({ name }) => other.isNamed || page.aois.every((each) => each.name !== name),
    );
    if (aois.length === 0) return;
    this.apply([update('pages', page, { aois: mergeAois(page.aois, aois) })]);
    this.notes.push(`Added ${plural(aois.length, 'AOI')} to ${page.name}.`);
    this.warnings.push(...warnings.map((warning) => `${other.file}: ${warning}`));
  }

  /** It becomes an AOI once a page is known that shows it. */
  private async addItem({ file }: OtherFile): Promise<void> {
    const study = studyOf(this.project);
    await imageSize(file);
    const image = await describeSource(this.request.folder, file);
    const name = shortName(stemOf(file));
    const known = study.itemPictures.find((each) => each.name === name);
    if (known?.image.sha256 === image.sha256) return;
    if (known?.isPlaced)
      throw fileError(file, `another picture already made the AOI "${name}".`, 'Rename this file.');
    const others = study.itemPictures.filter((each) => each !== known);
    const itemPictures = [...others, { name, image, isPlaced: false, searched: [] }];
    this.apply([update('studies', study, { itemPictures })]);
  }

  private async addFixedAreas(other: OtherFile): Promise<void> {
    const page = this.pageFor(other);
    if (!page || (!other.isNamed && page.fixedAreas.length > 0)) return;
    this.apply([update('pages', page, { fixedAreas: readFixedAreas(other.file) })]);
    this.notes.push(`Set the fixed areas of ${page.name}.`);
  }

  /** A folder is often added again with more recordings. Existing values are then kept. */
  private async addVariables(other: OtherFile): Promise<void> {
    const table = await importVariables(this.project, fileSource(other.file));
    const further = table.changes.map(({ id, after }) => {
      const recording = getRow(this.project, 'recordings', id);
      const variables = { ...(after!.variables as Variables), ...recording.variables };
      return update('recordings', recording, { variables });
    });
    this.applyTable(other, table, further);
  }

  private async addSegments(other: OtherFile): Promise<void> {
    const { project } = this;
    const table = await importSegments(project, fileSource(other.file));
    const further = table.changes.filter(({ table: name, id, after }) => {
      const { recordingId = id } = { ...findRow(project, name, id), ...after } as Partial<Segment>;
      return decidedTime(project, recordingId).length === 0;
    });
    this.applyTable(other, table, further);
  }

  /** A file that the user named is used whole. Of one in a folder, only `further` is used. */
  private applyTable({ file, isNamed }: OtherFile, table: TableImport, further: Change[]): void {
    if (isNamed || isEqual(further, table.changes)) {
      this.apply(table.changes);
      this.notes.push(...table.notes);
      this.discarded.push(...(table.discarded ?? []));
      return;
    }
    this.apply(further);
    this.notes.push(
      `${baseName(file)} was used only for recordings that did not have these values yet.`,
    );
  }
}

/** The changes that add these recordings and files. */
export async function planAdding(request: AddingRequest) {
  const planner = new AddingPlanner(request);
  await planner.addAll();
  const { changes, notes, warnings, failures, discarded } = planner;
  return { changes, notes, warnings, failures, discarded };
}
