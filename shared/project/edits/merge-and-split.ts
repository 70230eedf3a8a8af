// The changes of a merge or a split of pages, once their images are made.
import { boundsOf, type Aoi } from '../../aois/aoi.ts';
import { isEqual } from '../../common/equal.ts';
import { xywhOf, type Point, type Size } from '../../common/math/geometry.ts';
import { listSome, plural, uniqueName } from '../../common/text/names.ts';
import type { FixedBundle } from '../../correction/fixed-areas.ts';
import { segmentsOf, studyOf } from '../lookup.ts';
import { SEGMENT_TABLES, type Page, type Project, type Segment } from '../model.ts';
import { reviewAgain } from './candidate-pages.ts';
import { add, remove, update, type Change } from './changes.ts';
import { revise } from './decisions.ts';
import { mergeVersions, moveVersions, searchWithNewImage } from './move-versions.ts';
import { moveFixes, replaceImageOf, type MoveOf } from './replace-image.ts';
import { searchAgain } from './searching.ts';

export interface PageEdit {
  changes: Change[];
  notes: string[];
  warnings: string[];
}

export type PageImage = Pick<
  Page,
  'image' | 'imageWidth' | 'imageHeight' | 'imageScale' | 'stitching'
> &
  Partial<Pick<Page, 'growth' | 'itemsDiffer' | 'fullSha256'>>;

/** Two stitched images of one page differ by this much. */
const SAME_POSITION_PX = 2;

function isSameAoi(a: Aoi, b: Aoi): boolean {
  const [first, second] = [a, b].map((aoi) => Object.values(boundsOf(aoi)));
  return (
    a.name === b.name && first!.every((px, at) => Math.abs(px - second![at]!) <= SAME_POSITION_PX)
  );
}

/** `newNames` has the name that each taken AOI has from now on. */
function joinAois(own: readonly Aoi[], taken: readonly Aoi[]) {
  const aois = [...own];
  const newNames = new Map<string, string>();
  for (const aoi of taken) {
    const isKnown = own.some((other) => isSameAoi(aoi, other));
    const names = aois.map(({ name }) => name);
    const name = isKnown ? aoi.name : uniqueName(aoi.name, names);
    if (!isKnown) aois.push({ ...aoi, name });
    newNames.set(aoi.name, name);
  }
  return { aois, newNames };
}

/** The other page's fixed areas, without those that the page has too. */
function furtherFixedAreas(
  own: readonly FixedBundle[],
  taken: readonly FixedBundle[],
): FixedBundle[] {
  return taken.flatMap((bundle) => {
    const known = own
      .filter(({ when }) => isEqual(when, bundle.when))
      .flatMap(({ areas }) => areas);
    const areas = bundle.areas.filter(
      ({ screen }) => !known.some((each) => isEqual(each.screen, screen)),
    );
    return areas.length > 0 ? [{ ...bundle, areas }] : [];
  });
}

/** The visits that go straight from one of the pages to the other. A search would make them one. */
function visitsInARow(project: Project, pageIds: string[]): Segment[] {
  return project.recordings.flatMap(({ id }) =>
    segmentsOf(project, id).filter((segment, index, all) =>
      [all[index - 1], all[index + 1]].some(
        (next) =>
          next &&
          next.pageId !== segment.pageId &&
          [segment, next].every(({ pageId }) => pageIds.includes(pageId!)),
      ),
    ),
  );
}

/** `moves` say where the content of each of the two pages is in the new image. */
export function mergeInto(
  project: Project,
  [page, other]: [Page, Page],
  image: PageImage,
  moves: [MoveOf, MoveOf],
): PageEdit {
  const own = replaceImageOf(project, page, image, moves[0]);
  const taken = replaceImageOf(project, other, { ...image, name: page.name }, moves[1]);
  const { aois, newNames } = joinAois(own.fields.aois, taken.fields.aois);
  const further = furtherFixedAreas(own.fields.fixedAreas, taken.fields.fixedAreas);
  const [aoiCount, areaCount] = [
    aois.length - page.aois.length,
    further.flatMap(({ areas }) => areas).length,
  ];
  return {
    changes: [
      update('pages', page, {
        ...own.fields,
        aois,
        fixedAreas: [...own.fields.fixedAreas, ...further],
      }),
      ...own.changes,
      ...taken.changes,
      ...SEGMENT_TABLES.flatMap((table) =>
        project[table]
          .filter(({ pageId }) => pageId === other.id)
          .map((segment) => update(table, segment, revise(segment, { pageId: page.id }))),
      ),
      ...visitsInARow(project, [page.id, other.id]).map((visit) =>
        update('segments', visit, { isConfirmed: true }),
      ),
      ...mergeVersions(project, [page, other], newNames),
      remove('pages', other),
      ...reviewAgain(
        project,
        project.segments.filter(({ pageId }) => pageId === page.id || pageId === other.id),
      ),
      ...searchWithNewImage(project, [page, other]),
    ],
    notes: [
      `"${other.name}" is now part of "${page.name}".`,
      ...(aoiCount + areaCount > 0
        ? [
            `It brought ${plural(aoiCount, 'AOI')} and ${plural(areaCount, 'fixed area')}. They apply to all visits of "${page.name}".`,
          ]
        : []),
    ],
    warnings: [...own.warnings, ...taken.warnings],
  };
}

interface NewImage {
  image: PageImage;
  moveOf: MoveOf;
}

/** The page without the AOIs and fixed areas whose content is only in the other image. */
function withMarksOf(page: Page, own: MoveOf, other: MoveOf): Page {
  const belongs = (box: Point & Size) => !!own(box) || !other(box);
  return {
    ...page,
    aois: page.aois.filter((aoi) => belongs(boundsOf(aoi))),
    fixedAreas: page.fixedAreas
      .map((bundle) => ({
        ...bundle,
        areas: bundle.areas.filter((area) => belongs(xywhOf(area.page))),
      }))
      .filter(({ areas }) => areas.length > 0),
  };
}

function describeMarks({ name, aois, fixedAreas }: Page): string {
  const names = listSome(aois.map((aoi) => `"${aoi.name}"`));
  const areas = plural(fixedAreas.flatMap((bundle) => bundle.areas).length, 'fixed area');
  return `"${name}" has ${names ? `the AOIs ${names}` : 'no AOI'} and ${areas}.`;
}

/** An item whose AOI was deleted or renamed on the page is not looked for on the copy. */
function keepItemsDeleted(project: Project, page: Page, copyId: string): Change[] {
  const study = studyOf(project);
  const itemPictures = study.itemPictures.map((picture) => {
    const isDeleted =
      picture.searched.includes(page.id) && page.aois.every(({ name }) => name !== picture.name);
    return isDeleted ? { ...picture, searched: [...picture.searched, copyId] } : picture;
  });
  return isEqual(itemPictures, study.itemPictures)
    ? []
    : [update('studies', study, { itemPictures })];
}

/**
 * Moves some segments to a copy of their page, and each AOI and fixed area goes where its content is. All segments of
 * the two pages then count as confirmed, so no search moves or cuts them. Without `rest`, the page
 * keeps its image.
 */
export function splitOff(
  project: Project,
  page: Page,
  copy: Pick<Page, 'id' | 'name'> & NewImage & { leaving: Segment[] },
  rest?: NewImage,
): PageEdit {
  const { id, name, leaving } = copy;
  const splitFromId = page.splitFromId ?? page.id;
  const others = project.segments.filter((segment) => !leaving.includes(segment));
  const kept = rest ? withMarksOf(page, rest.moveOf, copy.moveOf) : page;
  const given = {
    ...withMarksOf(page, copy.moveOf, rest?.moveOf ?? (() => ({ x: 0, y: 0 }))),
    name,
  };
  const own =
    rest && replaceImageOf({ ...project, segments: others }, kept, rest.image, rest.moveOf);
  const copied = replaceImageOf(project, given, copy.image, copy.moveOf);
  const staying = others.filter(({ pageId }) => pageId === page.id);
  return {
    changes: [
      add('pages', { ...page, growth: null, ...copied.fields, id, name, splitFromId }),
      update('pages', page, { ...own?.fields, splitFromId }),
      ...(own?.changes ?? []),
      ...staying.map((segment) => update('segments', segment, { isConfirmed: true })),
      ...leaving.map((segment) =>
        update('segments', segment, {
          pageId: id,
          isConfirmed: true,
          ...moveFixes(page, segment, copy.moveOf),
        }),
      ),
      ...moveVersions(project, page, leaving, id),
      ...keepItemsDeleted(project, page, id),
      ...reviewAgain(project, leaving),
      ...searchAgain(project),
    ],
    notes: [
      `"${name}" was split from "${page.name}", with ${plural(leaving.length, 'visit')}.`,
      ...(page.aois.length + page.fixedAreas.length > 0 ? [kept, given].map(describeMarks) : []),
    ],
    warnings: [...(own?.warnings ?? []), ...copied.warnings],
  };
}
