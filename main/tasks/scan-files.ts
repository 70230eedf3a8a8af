import fs from 'node:fs';
import path from 'node:path';
import { areAoiColumns } from '../../shared/aois/box-fields.ts';
import { Columns } from '../../shared/common/table/columns.ts';
import { openAsText } from '../../shared/common/table/open-file.ts';
import { findTable, openSheet } from '../../shared/common/table/table.ts';
import { compareNames } from '../../shared/common/text/names.ts';
import { fixedAreasSchema } from '../../shared/correction/fixed-areas.ts';
import type { OtherFile, OtherKind } from '../../shared/gaze/import/other-files.ts';
import { hasExtension, pairFiles } from '../../shared/gaze/import/pair-files.ts';
import { recogniseTable } from '../../shared/gaze/import/recognise.ts';
import { START, STOP } from '../../shared/project/edits/import-segments.ts';
import { KEY_COLUMN, keyColumnOf } from '../../shared/project/edits/import-tables.ts';
import { calibrationSchema } from '../../shared/screen-map/calibration/calibration.ts';
import { findViewport } from '../../shared/screen-map/calibration/find-viewport.ts';
import { imageSize, readRgb } from '../media/images/open-image.ts';
import { withEventFiles, withoutSidecars } from '../system/files/companion-files.ts';
import { describeFailure, onFile } from '../system/files/file-errors.ts';
import { listFiles } from '../system/files/list-files.ts';
import { fileSource, readJsonFile, statFile } from '../system/files/read-file.ts';
import { screenshotWarning, sortItemFolders } from './item-folders.ts';

interface ScanRequest {
  paths: string[];
  /** The project folder. */
  folder: string;
  /** Files to skip, because their use is already known. */
  taken?: string[];
  /** With a column mapping, every table named in `paths` is treated as gaze. */
  hasMapping?: boolean;
}

/** Tables about a study are short, so larger files are not opened to check. */
const MAX_TABLE_BYTES = 2e6;
const MAX_SCREEN_ROWS = 4400;
/** Anything narrower is a logo or an icon. */
const MIN_PAGE_WIDTH_PX = 300;
const TIME_COLUMN = /time|onset|^t$/;
const POINT_COLUMN = /^(gaze|fixation|fix|por|left|right|eye).*[xy](px)?$|^[xy]$|pupil/;

/** A table of gaze can name an AOI and its box in each row, but it has a time too. */
function areAoiFields(columns: Columns): boolean {
  return areAoiColumns(columns) && (columns.has('name') || !columns.has(TIME_COLUMN));
}

function kindOfJson(file: string): OtherKind | undefined {
  const json = readJsonFile(file);
  const inner = (json as { calibration?: unknown } | null)?.calibration ?? json;
  const first = (Array.isArray(json) && (json[0] as object | undefined)) || {};
  // Nearly valid files are accepted too, so that their readers can report the error.
  if (calibrationSchema.safeParse(inner).success || Object.hasOwn(Object(inner), 'top_left_x'))
    return 'calibration';
  if (Object.keys(first).length === 0) return undefined;
  if (Object.hasOwn(first, 'shape') || areAoiFields(new Columns(Object.keys(first)))) return 'aois';
  return fixedAreasSchema.safeParse(json).success ? 'fixedAreas' : undefined;
}

async function kindOfTable(file: string): Promise<OtherKind | undefined> {
  const sheet = openSheet(await openAsText(fileSource(file)));
  if (recogniseTable(sheet)) return undefined;
  if (findTable(sheet, areAoiFields)) return 'aois';
  const table = findTable(sheet, (columns) => columns.has(KEY_COLUMN));
  if (!table || table.columns.has(POINT_COLUMN)) return undefined;
  if (table.columns.has(START, STOP)) return 'segments';
  const names = table.preview.map(({ cells }) => cells[keyColumnOf(table)]).filter(Boolean);
  return names.length > 0 && new Set(names).size === names.length ? 'variables' : undefined;
}

async function kindOfImage(file: string): Promise<OtherKind> {
  const { width, height } = await imageSize(file);
  if (width < MIN_PAGE_WIDTH_PX)
    throw new Error(`${file}: this image is only ${width} px wide, which is too small for a page.`);
  return height <= MAX_SCREEN_ROWS && 'viewport' in findViewport(await readRgb(file))
    ? 'calibration'
    : 'page';
}

/** Undefined for gaze and video, and for unknown files, whose readers report the error. */
async function kindOfData(file: string): Promise<OtherKind | undefined> {
  try {
    if (statFile(file).size > MAX_TABLE_BYTES) return undefined;
    if (/\.json$/i.test(file)) return kindOfJson(file);
    return hasExtension(file, 'table') ? await kindOfTable(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Takes every named file, and the wanted files of each named folder. */
function filesAt(paths: readonly string[], isWanted: (file: string) => boolean) {
  const warnings: string[] = [];
  const files = paths.flatMap((given) => {
    if (!onFile(given, () => fs.statSync(given)).isDirectory()) return [path.resolve(given)];
    const listing = listFiles(given);
    warnings.push(...listing.warnings);
    return listing.files.filter(isWanted);
  });
  return { files: [...new Set(files)], warnings };
}

function mayBeRecorded(file: string): boolean {
  return hasExtension(file, 'gaze') || hasExtension(file, 'video');
}

function pairUp(files: readonly string[]) {
  const { pairs, videos } = pairFiles(files);
  return { pairs: withEventFiles(pairs), videos };
}

/** For work on gaze alone. */
export function scanForRecordings({ paths }: { paths: string[] }) {
  const { files, warnings } = filesAt(paths, mayBeRecorded);
  return { ...pairUp(withoutSidecars(files)), warnings };
}

/** Classifies each file by its content. */
export async function scanFiles({ paths, folder, taken = [], hasMapping }: ScanRequest) {
  const stitched = path.join(folder, 'pages', path.sep);
  const { files, warnings } = filesAt(
    paths,
    (file) => mayBeRecorded(file) || (hasExtension(file, 'image') && !file.startsWith(stitched)),
  );
  const { items, screenshots } = await sortItemFolders(files);
  const others: OtherFile[] = [];
  const recorded: string[] = [];
  for (const file of withoutSidecars(files.filter((each) => !taken.includes(each))).sort(
    compareNames,
  )) {
    const isNamed = paths.some((given) => path.resolve(given) === file);
    try {
      if (items.has(file)) {
        others.push({ file, kind: 'item', isNamed });
        continue;
      }
      const kind = hasExtension(file, 'image')
        ? await kindOfImage(file)
        : !(hasMapping && isNamed) && (await kindOfData(file));
      if (kind === 'page' && screenshots.has(file)) warnings.push(screenshotWarning(file));
      if (kind) others.push({ file, kind, isNamed });
      else recorded.push(file);
    } catch (error) {
      warnings.push(`Left out: ${describeFailure(error)}`);
    }
  }
  return { ...pairUp(recorded), others, warnings };
}
