// Matches a version with its page, picture to picture. See docs/methods.md.
import { boxHeight, boxWidth, centreOf, overlap, type Box } from '../../common/math/boxes.ts';
import { maxBy, sum } from '../../common/math/statistics.ts';
import { boxOnVersion, type Landmark, type VersionMap } from '../../screen-map/version-map.ts';
import { findCards, type Card } from '../layout/cards.ts';
import { boxOfTokens, breakAt, type Layout } from '../layout/layout.ts';
import { cardsByToken, isReflowed, isReordered, measureZoom, pairsOf } from './changes.ts';
import { chooseRuns, type Choice } from './choose-runs.ts';
import { Pairing, weightOf } from './pairs.ts';
import { coverWithPatches, type FilledPatch } from './patches.ts';
import { findRuns, withoutChancePairs } from './runs.ts';
import { Targets, type Target } from './targets.ts';

/** In a version that keeps the page's order, the neighbours tell equal cards apart. */
const ORDER_PRICE = 1.5;
const MIN_ITEM = { weight: 5, sidePx: 30 };
const ITEM_MARGIN_PX = 12;
/** Of two cards that claim one place, one is preferred if its share of equal tokens is this much higher. */
const CLEAR_LEAD = 0.03;

/** One item of the page is in one place of the version. */
function settleClaims(
  targets: (Target | undefined)[],
  cards: readonly Card[],
  pageCardOf: readonly (Card | undefined)[],
): void {
  const claims = cards.flatMap(({ block }) => {
    const own = targets.slice(block.first, block.end);
    const places = Map.groupBy(
      own.flatMap((target) => target?.pair ?? []),
      ({ pageFirst }) => pageCardOf[pageFirst],
    );
    const place = maxBy(places, ([, pairs]) => pairs.length)?.[0];
    return place
      ? [{ own, place, share: own.filter((target) => target?.isSame).length / own.length }]
      : [];
  });
  for (const rivals of Map.groupBy(claims, ({ place }) => place).values()) {
    for (const claim of rivals) {
      const places = new Set(claim.own.flatMap((target) => target?.pair?.pageFirst ?? []));
      // Without a frame around each card of the page, two cards can both lie in one frame.
      const isRival = (other: typeof claim) =>
        other !== claim &&
        other.own.filter((target) => places.has(target?.pair?.pageFirst ?? -1)).length >
          places.size / 2;
      if (rivals.some((other) => other.share > claim.share - CLEAR_LEAD && isRival(other)))
        for (const target of claim.own) if (target) target.isDoubtful = true;
    }
  }
}

function landmarksOf(
  page: Layout,
  targets: readonly (Target | undefined)[],
  patches: readonly FilledPatch[],
  choices: readonly Choice[],
): Landmark[] {
  const landmarks = page.tokens.map((token): Landmark => ({
    ...centreOf(token.box),
    weight: weightOf(token),
    patch: -1,
  }));
  for (const { pageFirst, pageEnd } of choices.flatMap(({ rivals }) => rivals))
    for (const landmark of landmarks.slice(pageFirst, pageEnd)) landmark.isContested = true;
  const followed = new Map<unknown, number[]>();
  // Where two parts of the version lead to one word, the sure one shows it.
  const sureFirst = [...patches.entries()].sort(
    (a, b) => Number(!!a[1].status) - Number(!!b[1].status),
  );
  for (const [patch, { first, end }] of sureFirst) {
    for (const target of targets.slice(first, end)) {
      const { pair, line } = target ?? {};
      if (pair)
        landmarks
          .slice(pair.pageFirst, pair.pageEnd)
          .forEach((each) => each.patch < 0 && (each.patch = patch));
      if (line) followed.set(line, [...(followed.get(line) ?? []), patch]);
    }
  }
  // What has no pair, such as a count that differs, is where the rest of its line is.
  page.tokens.forEach(({ line, box }, index) => {
    if (landmarks[index]!.patch >= 0) return;
    landmarks[index]!.patch =
      followed.get(line)?.find((patch) => boxOnVersion(patches[patch]!, box)) ?? -1;
  });
  return landmarks;
}

/** Each card that the page lacks is an item, and so is other content between two borders. */
function newItemsOf(
  version: Layout,
  targets: readonly (Target | undefined)[],
  cardOf: readonly (Card | undefined)[],
  pairing: Pairing,
): Box[] {
  const items: Box[] = [];
  for (let first = 0; first < targets.length; first++) {
    if (targets[first]) continue;
    const card = cardOf[first];
    let end = first + 1;
    while (
      end < targets.length &&
      !targets[end] &&
      cardOf[end] === card &&
      (card ?? !breakAt(version, end).hasBorder)
    )
      end++;
    const content = boxOfTokens(version, first, end);
    const isWhole = !card || end - first === card.block.end - card.block.first;
    const isLarge =
      pairing.weightOf({ first, end }) >= MIN_ITEM.weight &&
      Math.min(boxWidth(content), boxHeight(content)) >= MIN_ITEM.sidePx;
    const around = {
      left: content.left - ITEM_MARGIN_PX,
      top: content.top - ITEM_MARGIN_PX,
      right: content.right + ITEM_MARGIN_PX,
      bottom: content.bottom + ITEM_MARGIN_PX,
    };
    if (isWhole && isLarge) items.push(card?.frame ?? overlap(around, version.whole.area)!);
    first = end - 1;
  }
  return items;
}

export interface VersionMatch {
  map: VersionMap;
  /** For each token of the version, where the page has it. */
  targets: (Target | undefined)[];
  /** The weight of the tokens that are the same on both. */
  sameWeight: number;
}

export interface MatchOptions {
  /** Those of the version, where they are known. */
  cards?: Card[];
  /** Of the page without the items that were added below it. Those are in no order. */
  ownHeight?: number;
}

export function matchVersion(
  version: Layout,
  page: Layout,
  options: MatchOptions = {},
): VersionMatch {
  const { cards = findCards(version), ownHeight = Infinity } = options;
  const pairing = new Pairing(version, page);
  const cardOf = {
    version: cardsByToken(cards, version.tokens.length),
    page: cardsByToken(findCards(page), page.tokens.length),
  };
  const all = findRuns(pairing, cards);
  const runs = withoutChancePairs(
    pairing,
    all,
    pairsOf(chooseRuns(pairing, all, cardOf.version, ORDER_PRICE)),
  );
  const inOrder = chooseRuns(pairing, runs, cardOf.version, ORDER_PRICE);
  const isOwn = ({ pair }: Choice) => pair && page.tokens[pair.pageFirst]!.box.top < ownHeight;
  const hasMoved = isReordered(pairing, inOrder.filter(isOwn), cardOf.version);
  const choices = hasMoved ? chooseRuns(pairing, runs, cardOf.version, 0) : inOrder;
  const pairs = pairsOf(choices);
  const zoom = measureZoom(pairing, pairs);
  const { all: targets } = new Targets(pairing, choices, cards, zoom);
  settleClaims(targets, cards, cardOf.page);
  const hasReflowed = isReflowed(pairing, pairs, cardOf, zoom);
  const patches = coverWithPatches({
    pairing,
    targets,
    cardOf: cardOf.version,
    zoom,
    isReflowed: hasReflowed,
  });
  const { width, height } = version.surfaces.grey;
  const map: VersionMap = {
    size: { width, height },
    patches: patches.map(({ first: _first, end: _end, ...patch }) => patch),
    landmarks: landmarksOf(page, targets, patches, choices),
    cards: cards.map(({ frame }) => frame),
    newItems: newItemsOf(version, targets, cardOf.version, pairing),
    zoom,
    isReordered: hasMoved,
    isReflowed: hasReflowed,
  };
  const sameWeight = sum(version.tokens.filter((_, index) => targets[index]?.isSame).map(weightOf));
  return { map, targets, sameWeight };
}
