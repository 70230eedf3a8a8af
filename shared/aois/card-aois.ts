// AOIs for all the cards of a feed or grid, and for one part of each.
import { UserError } from '../common/errors.ts';
import {
  boxWidth,
  isMostlyIn,
  overlapShare,
  roundBox,
  xywhOfBox,
  type Box,
} from '../common/math/boxes.ts';
import { maxBy, ratioBetween } from '../common/math/statistics.ts';
import { listSome, plural, uniqueName } from '../common/text/names.ts';
import type { CardDoubts } from '../vision/layout/card-doubts.ts';
import { gapBetween } from '../vision/layout/card-marks.ts';
import type { Layout } from '../vision/layout/layout.ts';
import { findRepeatedCards, type RepeatedCards } from '../vision/layout/repeats.ts';
import { findSamePart } from '../vision/layout/same-part.ts';
import { boxOfAoi, type Aoi } from './aoi.ts';
import { inReadingOrder, liesWithin } from './versions/positions.ts';

const CARD_TAG = 'card';
const SAME_BOX_SHARE = 0.7;
/** An added card may come from a window with more or fewer columns. */
const MAX_WIDTH_RATIO = 1.7;

/** The page's AOIs with the new ones, and what to tell the user. */
export interface AddedAois {
  aois: Aoi[];
  notes: string[];
}

export function rectangleAoi(name: string, tags: string[], box: Box): Aoi {
  return { name, tags, shape: 'rectangle', ...xywhOfBox(roundBox(box)) };
}

function aoiAt(aois: readonly Aoi[], box: Box): Aoi | undefined {
  return aois.find((aoi) => overlapShare(boxOfAoi(aoi), box) >= SAME_BOX_SHARE);
}

/** The items that were added below a page's own image stand in no row or column of its grid. */
export interface AddedItems {
  ownLayout: Layout;
  boxes: readonly Box[];
}

function cardsOf(layout: Layout, added?: AddedItems): RepeatedCards {
  const found = findRepeatedCards(added?.ownLayout ?? layout);
  if (!found) {
    throw new UserError(
      'No feed or grid of cards was found on this page. Draw its AOIs, or import them.',
    );
  }
  const isCard = (box: Box) =>
    found.cards.some((card) => ratioBetween(boxWidth(card), boxWidth(box)) <= MAX_WIDTH_RATIO);
  const cards = [...found.cards, ...(added?.boxes.filter(isCard) ?? [])];
  return { ...found, cards: inReadingOrder(cards) };
}

function nameOf(card: Box, cards: readonly Box[], aois: readonly Aoi[]): string {
  return aoiAt(aois, card)?.name ?? `Card ${cards.indexOf(card) + 1}`;
}

/** Says what may be wrong with the cards, and where to look. */
function warningsOf(cards: readonly Box[], doubts: CardDoubts, aois: readonly Aoi[]): string[] {
  const namesOf = (some: readonly (Box | undefined)[]) =>
    listSome(
      cards.filter((card) => some.includes(card)).map((card) => `"${nameOf(card, cards, aois)}"`),
    );
  const warnings: string[] = [];
  if (doubts.leftOut.length > 0) {
    const nearest = doubts.leftOut.map((box) => maxBy(cards, (card) => -gapBetween(box, card)));
    warnings.push(
      `Some content next to ${namesOf(nearest)} is in no card. Check whether a card or a part of one was missed.`,
    );
  }
  if (doubts.oddCards.length > 0)
    warnings.push(
      `The size or content of ${namesOf(doubts.oddCards)} differs from the other cards. Check that each AOI covers one whole card.`,
    );
  if (doubts.rivals.length > 0) {
    const rivals = plural(doubts.rivals.length, 'card');
    warnings.push(
      `The page has another group of ${rivals}, which was left out. Draw their AOIs if you need them.`,
    );
  }
  if (doubts.isOnlyText)
    warnings.push(
      'The cards have no frame and no picture. Check that they are cards, and not parts of a text or form.',
    );
  if (doubts.coversLittle)
    warnings.push(
      'The cards cover only a small part of the page. Check that they are the ones you want.',
    );
  return warnings;
}

/** A card that has an AOI keeps it. */
export function withCardAois(
  layout: Layout,
  existing: readonly Aoi[],
  added?: AddedItems,
): AddedAois {
  const aois = [...existing];
  const { cards, doubts } = cardsOf(layout, added);
  for (const [index, card] of cards.entries()) {
    const name = uniqueName(
      `Card ${index + 1}`,
      aois.map((aoi) => aoi.name),
    );
    if (!aoiAt(existing, card)) aois.push(rectangleAoi(name, [CARD_TAG], card));
  }
  return {
    aois,
    notes: [
      `Found ${plural(cards.length, 'card')}, and added ${plural(aois.length - existing.length, 'AOI')}.`,
      ...warningsOf(cards, doubts, aois),
    ],
  };
}

/** The part and its repeats get one tag: the part's first, or else its name. */
export function withPartRepeated(
  layout: Layout,
  existing: readonly Aoi[],
  part: Aoi,
  added?: AddedItems,
): AddedAois {
  const box = boxOfAoi(part);
  const holder = existing.find((aoi) => liesWithin(box, boxOfAoi(aoi)));
  const marked = existing.filter(({ tags }) => holder?.tags.some((tag) => tags.includes(tag)));
  const { cards, doubts } =
    marked.length > 1 ? { cards: marked.map(boxOfAoi), doubts: undefined } : cardsOf(layout, added);
  const own = maxBy(
    cards.filter((card) => isMostlyIn(box, card)),
    (card) => overlapShare(box, card),
  );
  if (!own)
    throw new UserError(`The AOI "${part.name}" lies in no card. Choose an AOI within a card.`);

  const tag = part.tags[0] ?? part.name;
  const aois = existing.map((aoi) =>
    aoi === part && aoi.tags.length === 0 ? { ...aoi, tags: [tag] } : aoi,
  );
  const lacking: string[] = [];
  for (const card of cards) {
    const cardName = nameOf(card, cards, existing);
    const isDone =
      card === own ||
      existing.some((aoi) => aoi.tags.includes(tag) && liesWithin(boxOfAoi(aoi), card));
    const found = isDone ? undefined : findSamePart(layout, box, own, card);
    if (found)
      aois.push(
        rectangleAoi(
          uniqueName(
            `${cardName} ${tag}`,
            aois.map(({ name }) => name),
          ),
          [tag],
          found,
        ),
      );
    else if (!isDone) lacking.push(`"${cardName}"`);
  }
  const notes = [
    `Added ${plural(aois.length - existing.length, 'AOI')} with the tag "${tag}". Check them on the page.`,
  ];
  if (lacking.length > 0) notes.push(`Nothing like it was found in ${listSome(lacking)}.`);
  if (doubts) notes.push(...warningsOf(cards, doubts, existing));
  return { aois, notes };
}
