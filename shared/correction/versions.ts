// Which version of its page a segment shows at each time.
import type { ItemDecision } from '../aois/versions/decision.ts';
import { isThere } from '../aois/versions/find-items.ts';
import {
  itemsOnPage,
  placeItems,
  withinReach,
  type Items,
  type PageItems,
} from '../aois/versions/place-items.ts';
import { rectHeight, type PixelRect } from '../common/math/geometry.ts';
import { firstIndexWhere } from '../common/math/search.ts';
import { extentOf } from '../common/math/statistics.ts';
import type { TimeRange } from '../common/math/time-ranges.ts';
import { viewportOf, type Calibration } from '../screen-map/calibration/calibration.ts';
import type { VideoTrack } from '../screen-map/scroll/video-track.ts';
import type { VersionMap } from '../screen-map/version-map.ts';
import { CheckLookup } from './check-lookup.ts';

/** The AOIs of a page, and what is known of each of its versions, by their ids. */
export interface ItemSettings extends PageItems {
  /** Of the page's own image, in page pixels. */
  imageHeight: number;
  /** Whether measures depend on what a person's page had, also where they have no version. */
  differsByPerson: boolean;
  versions: ReadonlyMap<string, { decisions: readonly ItemDecision[]; jumpRows: number[] }>;
}

/** What is shown from a moment on: a version, or without a map the page's own image. */
export interface Shown {
  startMs: number;
  versionId?: string;
  map?: VersionMap;
  items?: Items;
  check?: CheckLookup;
}

export function shownAt(all: readonly Shown[], timeMs: number): Shown {
  return all.length === 1
    ? all[0]!
    : all[firstIndexWhere(all.length, (at) => all[at]!.startMs > timeMs) - 1]!;
}

/** The index of the version from each change on. The first is at -∞. */
function changesOf({ page, version, timeMs }: VideoTrack, pageIndex: number) {
  const changes: { startMs: number; index: number }[] = [];
  version?.forEach((index, frame) => {
    const isNew = page[frame] === pageIndex && index !== changes.at(-1)?.index;
    if (isNew) changes.push({ startMs: changes.length > 0 ? timeMs[frame]! : -Infinity, index });
  });
  return changes;
}

function changesWithin(track: VideoTrack, pageIndex: number, range: TimeRange) {
  const changes = changesOf(track, pageIndex);
  return changes
    .filter(
      ({ startMs }, at) =>
        startMs <= range.stopMs && (changes[at + 1]?.startMs ?? Infinity) > range.startMs,
    )
    .map((change, at) => (at === 0 ? { ...change, startMs: -Infinity } : change));
}

interface Scrolling {
  video?: { track: VideoTrack; pageIndex: number };
  calibration: Calibration;
  fixes: readonly { startMs: number; scrollY: number }[];
}

interface VersionRequest extends TimeRange, Scrolling {
  drawnIn?: readonly PixelRect[];
  items?: ItemSettings;
}

/** The lowest row of an image that the video shows. `version` is -1 for the page's own image. */
export function reachedRowOf({ video, calibration, fixes }: Scrolling, version: number): number {
  if (!video) return Infinity;
  const { track, pageIndex } = video;
  const tracked = track.scrollY.filter(
    (_, frame) => track.page[frame] === pageIndex && (track.version?.[frame] ?? -1) === version,
  );
  const changes = changesOf(track, pageIndex);
  const fixed = fixes.filter(
    (fix) => (changes.findLast(({ startMs }) => startMs <= fix.startMs)?.index ?? -1) === version,
  );
  const [, scrollY] = extentOf([...tracked, ...fixed.map((fix) => fix.scrollY)]);
  return Number.isFinite(scrollY) ? scrollY + rectHeight(viewportOf(calibration)) : Infinity;
}

function itemsOnOwnImage(request: VersionRequest, page: ItemSettings): Items {
  const items = itemsOnPage(page);
  return page.itemsDiffer ? withinReach(items, reachedRowOf(request, -1), page.imageHeight) : items;
}

/** Undefined where the video shows only the page's own image. */
export function versionsShown(request: VersionRequest): Shown[] | undefined {
  const { video, drawnIn, items } = request;
  const changes = video ? changesWithin(video.track, video.pageIndex, request) : [];
  if (!video || changes.every(({ index }) => index < 0)) return undefined;
  const { track, pageIndex } = video;
  const known = new Map<number, Omit<Shown, 'startMs'>>();
  function describe(index: number): Omit<Shown, 'startMs'> {
    const version = track.versions![index];
    const found = version ? version.check : track.checks?.[pageIndex];
    const check = found && new CheckLookup(found, track, drawnIn);
    if (!version) return { check, items: items && itemsOnOwnImage(request, items) };
    const { id: versionId, map } = version;
    if (!items) return { versionId, map, check };
    const { decisions = [], jumpRows = [] } = items.versions.get(versionId) ?? {};
    const { patches, items: placed } = placeItems(map, items, decisions, jumpRows);
    const reachedY = items.itemsDiffer ? reachedRowOf(request, index) : Infinity;
    const seen = withinReach(placed, reachedY, map.size.height);
    return { versionId, map: { ...map, patches }, check, items: seen };
  }
  return changes.map(({ startMs, index }) => {
    if (!known.has(index)) known.set(index, describe(index));
    return { startMs, ...known.get(index) };
  });
}

/** Over a whole segment. After a zoom, an item counts as it was first found. */
export function itemsShown(
  versions: readonly Shown[] | undefined,
  request: VersionRequest,
): Items | undefined {
  if (!versions) {
    const page = request.items;
    return page?.differsByPerson ? itemsOnOwnImage(request, page) : undefined;
  }
  const [first, ...later] = versions.flatMap(({ items }) => items ?? []);
  if (!first) return undefined;
  const isSeen = (item: ReturnType<Items['get']>) => !!item?.box && isThere(item);
  return new Map(
    [...first].map(([name, item]) => {
      const seenLater = isSeen(item)
        ? undefined
        : later.map((items) => items.get(name)).find(isSeen);
      // The later version may not start at the top of the page, so its ranks say nothing.
      return [name, seenLater ? { ...seenLater, position: undefined } : item];
    }),
  );
}
