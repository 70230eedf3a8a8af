import { areaOf, areaWithin, boxFromXywh } from '../common/math/boxes.ts';
import type { Size } from '../common/math/geometry.ts';
import { listNames, listSome, plural } from '../common/text/names.ts';
import { outlineOf, type Aoi } from './aoi.ts';

export interface Destination extends Size {
  name: string;
  aois: readonly Aoi[];
}

/** Leaves room for rounding, and for a scroll bar on one page only. */
const MIN_SHARE_ON_PAGE = 0.98;

function fallsOff(aoi: Aoi, { width, height }: Size): boolean {
  const outline = outlineOf(aoi);
  const onPage = areaWithin(outline, boxFromXywh({ x: 0, y: 0, width, height }));
  return onPage < MIN_SHARE_ON_PAGE * areaOf(outline);
}

/** "Logo, Menu on shop, home; Footer on shop". Pages with the same AOIs are named together. */
function listByPage(
  aois: readonly Aoi[],
  pages: readonly Destination[],
  applies: (aoi: Aoi, page: Destination) => boolean,
): string {
  const namesOn = (page: Destination) =>
    aois.filter((aoi) => applies(aoi, page)).map(({ name }) => name);
  const affected = pages.filter((page) => namesOn(page).length > 0);
  const alike = [...Map.groupBy(affected, (page) => JSON.stringify(namesOn(page))).values()];
  return alike.map((group) => `${listSome(namesOn(group[0]!))} on ${listNames(group)}`).join('; ');
}

/** Describes the effect of copying AOIs to pages. `replaced` and `offPage` may be empty. */
export function describeCopy(aois: readonly Aoi[], pages: readonly Destination[]) {
  const where = pages.length === 1 ? pages[0]!.name : plural(pages.length, 'page');
  const hasSameName = (aoi: Aoi, page: Destination) =>
    page.aois.some(({ name }) => name === aoi.name);
  return {
    put: `${plural(aois.length, 'AOI')} put on ${where}.`,
    replaced: listByPage(aois, pages, hasSameName),
    offPage: listByPage(aois, pages, fallsOff),
  };
}
