import { maxBy, sum } from '../../common/math/statistics.ts';
import { joinTimeRanges, totalMs, type TimeRange } from '../../common/math/time-ranges.ts';
import { shareOf } from '../matching/fit.ts';
import { markChanges } from '../matching/tiles.ts';
import { haveSameBars, type ViewportRows } from './find-rows.ts';
import { followEachOther, type Joiner } from './joiner.ts';
import type { PageFragment, VideoShot } from './page-fragment.ts';
import { hasScrollbar } from './scrollbar.ts';
import { MIN_SHOWN_MS } from './shot.ts';
import { stackFragments, type Stacked } from './stack-fragments.ts';

export type PageKind = 'page' | 'waiting' | 'desktop';

export interface GatheredPage extends Omit<Stacked, 'loose'> {
  kind: PageKind;
  visits: (TimeRange & { video: number })[];
  /** The numbers of the browser's addresses at which it was shown. */
  addresses: number[];
  looseParts: (Omit<Stacked['loose'][number], 'fragment'> & Pick<GatheredPage, 'visits'>)[];
}

/**
 * A screen that never scrolls is a waiting screen if less than this share of the viewport has
 * content. The limit is higher for one that appears only at the start or end of videos.
 */
const WAITING_SHARE = { anywhere: 0.04, atTheEnds: 0.15 };
/** A dialog or a menu leaves at least this share of its page unchanged. */
export const MIN_STATE_SHARE = 0.4;
const MAX_BLANK_MS = 400;
const HEADER_TILE_ROWS = 2;
const MANY_ADDRESSES = 3;

/** The fragments of one page. The first is the one at which the page is entered. */
type Group = PageFragment[];

function videoShotsOf(group: Group): VideoShot[] {
  return group.flatMap(({ videoShots }) => videoShots);
}

/**
 * Whether a fragment starts at the top of another page. The scrollbar's thumb decides if there is
 * one. Otherwise the header decides, unless the site has an address for each page, because a sticky
 * header is in every view.
 */
function startsAtATop(
  { grid, outside, addresses }: Joiner,
  fragment: PageFragment,
  entered: PageFragment,
): boolean {
  const highest = maxBy(fragment.stops, ({ scrollY }) => -scrollY)!;
  if (highest.isThumbDown) return false;
  if (hasScrollbar(entered.stops)) return true;
  const changed = new Uint8Array(grid.count);
  const [own, other] = [fragment, entered].map(({ views }) => views[0]!.view.open().image.pixels);
  markChanges(grid, own!, other!, changed);
  const header = changed.subarray(outside.indexOf(0)).subarray(0, HEADER_TILE_ROWS * grid.across);
  return addresses.mostInOneVideo < MANY_ADDRESSES && sum(header) <= grid.across / 4;
}

/** Whether a fragment is a dialog, a menu or a half-loaded state of a page that scrolls. */
function isStateOf(joiner: Joiner, fragment: PageFragment, page: PageFragment): boolean {
  if (fragment.scrolledPx > 0 || page.scrolledPx === 0 || !followEachOther(fragment, page))
    return false;
  const isBetween = fragment.videoShots.every(({ video, order }) =>
    [order - 1, order + 1].every((next) =>
      page.videoShots.some((other) => other.video === video && other.order === next),
    ),
  );
  if (!isBetween && !fragment.sharesAddress(page)) return false;
  return shareOf(joiner.aligner.findOverlaps(page, fragment)[0]!) >= MIN_STATE_SHARE;
}

/** Groups the fragments that a jump separated: the address is the same, and no new page began. */
function groupByAddress(joiner: Joiner, fragments: PageFragment[]): Group[] {
  const groups = fragments
    .filter(({ entryY }) => entryY !== undefined)
    .map((fragment) => [fragment]);
  for (const fragment of fragments.filter(({ entryY }) => entryY === undefined)) {
    const sameAddress = groups.filter((group) =>
      group.some((each) => each.sharesAddress(fragment)),
    );
    const group = maxBy(sameAddress, (each) =>
      Number(each.some((other) => followEachOther(other, fragment))),
    );
    if (group && !startsAtATop(joiner, fragment, group[0]!)) group.push(fragment);
    else groups.push([fragment]);
  }
  return groups;
}

function kindOf(
  { grid, outside }: Joiner,
  group: Group,
  all: PageFragment[],
  [top]: ViewportRows,
): PageKind {
  if (group.some(({ scrolledPx }) => scrolledPx > 0)) return 'page';
  const view = group[0]!.views[0]!.view.open();
  const browser = maxBy(all, ({ scrolledPx }) => scrolledPx)!.views[0]!.view.open();
  if (!haveSameBars(grid.size.width, view.image.pixels, browser.image.pixels, top))
    return 'desktop';
  const inside = view.weights.filter((_, tile) => !outside[tile]);
  const shown = all.flatMap(({ videoShots }) => videoShots);
  const isAtAnEnd = ({ video, order }: VideoShot) =>
    order === 0 || shown.every((other) => other.video !== video || other.order <= order);
  const share =
    videoShotsOf(group).every(isAtAnEnd) && all.length > 1
      ? WAITING_SHARE.atTheEnds
      : WAITING_SHARE.anywhere;
  return group.length === 1 && sum(inside) < inside.length * share ? 'waiting' : 'page';
}

export function visitsOf(videoShots: VideoShot[]): GatheredPage['visits'] {
  return [...Map.groupBy(videoShots, ({ video }) => video)]
    .sort((a, b) => a[0] - b[0])
    .flatMap(([video, own]) =>
      joinTimeRanges(own, MAX_BLANK_MS).map((each) => ({ ...each, video })),
    );
}

/** The study's pages, in the order in which they first appear. */
export async function gatherPages(joiner: Joiner, rows: ViewportRows): Promise<GatheredPage[]> {
  const all = await joiner.finish();
  const fragments = all.filter((fragment) => {
    const page = all.find((other) => isStateOf(joiner, fragment, other));
    page?.videoShots.push(...fragment.videoShots);
    return !page;
  });
  const isLasting = (group: Group) => totalMs(videoShotsOf(group)) >= MIN_SHOWN_MS;
  const lasting = groupByAddress(joiner, fragments).filter(isLasting);
  const groups = joiner.isOnePage && lasting.length > 0 ? [lasting.flat()] : lasting;
  return groups
    .map((group) => ({ group, ...stackFragments(joiner.aligner, group, rows) }))
    .map(({ group, loose, ...stacked }) => ({
      kind: kindOf(joiner, group, all, rows),
      ...stacked,
      looseParts: loose.map(({ fragment, ...part }) => ({
        ...part,
        visits: visitsOf(fragment.videoShots),
      })),
      visits: visitsOf(videoShotsOf(group)),
      addresses: [...new Set(videoShotsOf(group).flatMap(({ address }) => address ?? []))],
    }))
    .sort(({ visits: [a] }, { visits: [b] }) => a!.video - b!.video || a!.startMs - b!.startMs);
}
