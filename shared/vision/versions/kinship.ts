// Decides whether a picture shows a version of a page, or another page of its site.
import { boxArea, boxHeight, boxHolds, boxWidth } from '../../common/math/boxes.ts';
import { ratioBetween, sum } from '../../common/math/statistics.ts';
import { findCards } from '../layout/cards.ts';
import type { Layout, Token } from '../layout/layout.ts';
import { cardsByToken } from './changes.ts';
import type { VersionMatch } from './match-version.ts';
import { weightOf } from './pairs.ts';

const MIN_SAME_WEIGHT = 20;
/** Of what lies between the first and the last difference. Before and after them is the site's frame. */
const MIN_SHARE_IF_REORDERED = 0.4;
const MIN_SHARE_IF_IN_ORDER = 0.8;
/** Two products of a shop have most text in common, but not their title and their picture. */
const FIRST_SCREEN = { rowsPx: 800, minShare: 0.65 };
/** A feed of which one person got other items. */
const MIN_SAME_CARDS = 3;
const MAX_HEIGHT_RATIO = 3;
const MIN_WORDS_OF_ITEM = 3;
const MAX_SKIPPED_TOKENS = 8;
const MAX_STRAY_SHARE = 0.05;

/** A scrollbar is no wider. */
const SAME_WIDTH_PX = 26;

function shareOfSame(
  version: Layout,
  { targets }: VersionMatch,
  indexes: number[],
  size: (token: Token) => number,
): number {
  const total = (some: number[]) => sum(some.map((index) => size(version.tokens[index]!)));
  return total(indexes.filter((index) => targets[index]?.isSame)) / total(indexes);
}

/** The tokens from the first to the last that do not simply follow the one before, as on the page. */
function differingSpan({ targets }: VersionMatch): number[] {
  const pairs = targets.map((target) => target?.pair);
  const differs = (index: number) =>
    !targets[index] ||
    (!!pairs[index] &&
      !!pairs[index - 1] &&
      Math.abs(pairs[index].pageFirst - pairs[index - 1]!.pageEnd) > MAX_SKIPPED_TOKENS);
  const all = [...targets.keys()];
  return all.slice(all.find(differs) ?? 0, (all.findLast(differs) ?? all.length) + 1);
}

/** For what follows at the same address without a break. It may share only one screen with the page. */
export function isZoomedPart({ map, sameWeight }: VersionMatch): boolean {
  return map.zoom !== 1 && sameWeight >= MIN_SAME_WEIGHT;
}

/** The share of the version's content that is in no card, and that the page does not have. */
function strayShare(version: Layout, { targets }: VersionMatch): number {
  const cardOf = cardsByToken(findCards(version), targets.length);
  const strays = version.tokens.filter((_, index) => !cardOf[index] && !targets[index]?.isSame);
  return sum(strays.map(weightOf)) / sum(version.tokens.map(weightOf));
}

/** Whether a card with other words stands where the page has one of its width that is missing. */
function hasExchangedCards(version: Layout, page: Layout, { map, targets }: VersionMatch): boolean {
  const cards = findCards(version);
  const same = cards.filter(({ block }) => targets[block.first]?.isDoubtful === false);
  if (same.length < Math.max(MIN_SAME_CARDS, cards.length / 2)) return false;
  const missing = findCards(page).filter(({ frame }) =>
    map.landmarks.every((landmark) => landmark.patch < 0 || !boxHolds(frame, landmark)),
  );
  return cards.some(({ block, frame }) => {
    const words = version.tokens
      .slice(block.first, block.end)
      .filter(({ isPicture }) => !isPicture);
    if (targets[block.first] || words.length < MIN_WORDS_OF_ITEM) return false;
    const before = targets.slice(0, block.first).findLast((target) => target?.pair)?.pair;
    return missing.some(
      (other) =>
        Math.abs(other.block.first - (before?.pageEnd ?? 0)) <= MAX_SKIPPED_TOKENS &&
        Math.abs(boxWidth(other.frame) * map.zoom - boxWidth(frame)) <= SAME_WIDTH_PX &&
        ratioBetween(boxHeight(other.frame) * map.zoom, boxHeight(frame)) <= MAX_HEIGHT_RATIO,
    );
  });
}

interface VersionContext {
  /** Tracking found the page there, so only what tracking gets wrong makes a version. */
  isTracked?: boolean;
  /** Others had the page's items in another order. This person may have the image's, by chance. */
  itemsDiffer?: boolean;
}

export function isVersion(
  version: Layout,
  page: Layout,
  match: VersionMatch,
  { isTracked = false, itemsDiffer = false }: VersionContext = {},
): boolean {
  const { map, targets, sameWeight } = match;
  if (sameWeight < MIN_SAME_WEIGHT) return false;
  const { tokens } = version;
  // A page that changes while it is shown, as when a section opens, gives a picture with strays.
  if (isTracked && strayShare(version, match) > MAX_STRAY_SHARE) return false;
  const isShared =
    shareOfSame(version, match, differingSpan(match), weightOf) >= MIN_SHARE_IF_REORDERED;
  if ((map.isReordered && isShared) || hasExchangedCards(version, page, match)) return true;

  // The page's image may end before the version does.
  const end = targets.findLastIndex(Boolean) + 1;
  const onBoth = [...tokens.keys()].slice(0, Math.max(end, tokens.length / 3));
  const onFirstScreen = onBoth.filter((index) => tokens[index]!.box.top < FIRST_SCREEN.rowsPx);
  const isAlike =
    shareOfSame(version, match, onBoth, weightOf) >= MIN_SHARE_IF_IN_ORDER &&
    shareOfSame(version, match, onFirstScreen, ({ box }) => boxArea(box)) >= FIRST_SCREEN.minShare;
  if (!isAlike) return false;
  const isOtherSize =
    map.zoom !== 1 || Math.abs(map.size.width - page.surfaces.grey.width) > SAME_WIDTH_PX;
  return map.isReordered || map.isReflowed || ((isOtherSize || itemsDiffer) && !isTracked);
}
