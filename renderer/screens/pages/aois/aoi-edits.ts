// A click on the page first commits the name that was being typed. So each edit starts from the
// page as it is by then, and not as it was when the click began.
import { mergeAois, moveAoi, type Aoi } from '../../../../shared/aois/aoi.ts';
import { describeCopy } from '../../../../shared/aois/copying.ts';
import type { Outline } from '../../../../shared/common/math/boxes.ts';
import { uniqueName } from '../../../../shared/common/text/names.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import { renameDecisions } from '../../../../shared/project/item-sheet.ts';
import { getRow, pageSize } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { changePage } from '../../../state/change-page.ts';
import { currentProject, discard, edit } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import type { XYWH } from '../../../ui/EditableBox.tsx';

export type AoiGeometry =
  ({ shape: 'rectangle' | 'ellipse' } & XYWH) | { shape: 'polygon'; points: Outline };

export function latest({ id }: Page): Page {
  return getRow(currentProject(), 'pages', id);
}

export function geometryOf(aoi: Aoi): AoiGeometry {
  if (aoi.shape === 'polygon') return { shape: aoi.shape, points: aoi.points };
  const { shape, x, y, width, height } = aoi;
  return { shape, x, y, width, height };
}

/** Returns the new AOI's index, or -1 if it was refused. */
export function addAoi(shown: Page, geometry: AoiGeometry): number {
  const page = latest(shown);
  const taken = page.aois.map(({ name }) => name);
  const aoi = { name: uniqueName(`AOI ${taken.length + 1}`, taken), tags: [], ...geometry };
  return changePage('add an AOI', page, { aois: [...page.aois, aoi] }) ? taken.length : -1;
}

export function changeAoi(shown: Page, index: number, fields: Partial<Aoi>): boolean {
  const page = latest(shown);
  const aois = page.aois.with(index, { ...page.aois[index], ...fields } as Aoi);
  return changePage('change an AOI', page, { aois });
}

/** A name that is in use gets a number, since the user may already be drawing the next AOI. */
export function renameAoi(shown: Page, index: number, typed: string): void {
  const wanted = typed.trim();
  if (wanted === '') return;
  const taken = latest(shown)
    .aois.toSpliced(index, 1)
    .map(({ name }) => name);
  const name = taken.includes(wanted) ? uniqueName(wanted, taken) : wanted;
  const page = latest(shown);
  const aoi = page.aois[index]!;
  const changes = [
    update('pages', page, { aois: page.aois.with(index, { ...aoi, name }) }),
    ...renameDecisions(currentProject(), page, aoi.name, name),
  ];
  if (edit('change an AOI', changes) && name !== wanted)
    tell(`Another AOI is called ${wanted}, so this one is ${name}.`);
}

export function deleteAoi(shown: Page, index: number): void {
  const page = latest(shown);
  const change = update('pages', page, { aois: page.aois.toSpliced(index, 1) });
  discard('delete an AOI', change, `Deleted the AOI ${page.aois[index]!.name} from ${page.name}.`);
}

export function nudgeAoi(shown: Page, index: number, dx: number, dy: number): void {
  const page = latest(shown);
  const aoi = page.aois[index]!;
  const aois = page.aois.with(index, moveAoi(aoi, dx, dy));
  edit(`nudge ${aoi.name}`, update('pages', page, { aois }), 'repeated');
}

export function describePuttingOn(aois: readonly Aoi[], pages: readonly Page[]) {
  const destinations = pages.map((page) => ({ ...page, ...pageSize(page) }));
  return describeCopy(aois, destinations);
}

/** One undo step for all pages. A notice reports the result. */
export function putAois(
  label: string,
  aois: readonly Aoi[],
  shown: readonly Page[],
  warnings: string[] = [],
): void {
  const pages = shown.map(latest);
  const changes = pages.map((page) => update('pages', page, { aois: mergeAois(page.aois, aois) }));
  const { put, replaced, offPage } = describePuttingOn(aois, pages);
  const lines = [
    put,
    replaced && `Replaced ${replaced}.`,
    offPage && `Partly or wholly off the page: ${offPage}.`,
  ];
  discard(label, changes, ...lines.filter(Boolean), ...warnings);
}
