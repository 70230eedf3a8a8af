// AOIs for all the cards of a feed or grid, and for one part of each.
import { UserError } from '../common/errors.ts';
import { isMostlyIn, overlapShare, roundBox, xywhOfBox, type Box } from '../common/math/boxes.ts';
import { maxBy } from '../common/math/statistics.ts';
import { listSome, plural, uniqueName } from '../common/text/names.ts';
import type { Layout } from '../vision/layout/layout.ts';
import { findRepeatedCards, findSamePart } from '../vision/layout/repeats.ts';
import { boxOfAoi, type Aoi } from './aoi.ts';
import { inReadingOrder, liesWithin } from './versions/positions.ts';

const CARD_TAG = 'card';
const SAME_BOX_SHARE = 0.7;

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

function cardsOf(layout: Layout): Box[] {
  const cards = inReadingOrder(findRepeatedCards(layout));
  if (cards.length > 0) return cards;
  throw new UserError(
    'No feed or grid of cards was found on this page. Draw its AOIs, or import them.',
  );
}

/** A card that has an AOI keeps it. */
export function withCardAois(layout: Layout, existing: readonly Aoi[]): AddedAois {
  const aois = [...existing];
  const cards = cardsOf(layout);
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
    ],
  };
}

/** The part and its repeats get one tag: the part's first, or else its name. */
export function withPartRepeated(layout: Layout, existing: readonly Aoi[], part: Aoi): AddedAois {
  const box = boxOfAoi(part);
  const holder = existing.find((aoi) => liesWithin(box, boxOfAoi(aoi)));
  const marked = existing.filter(({ tags }) => holder?.tags.some((tag) => tags.includes(tag)));
  const cards = marked.length > 1 ? marked.map(boxOfAoi) : cardsOf(layout);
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
  for (const [index, card] of cards.entries()) {
    const cardName = aoiAt(existing, card)?.name ?? `Card ${index + 1}`;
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
  return {
    aois,
    notes:
      lacking.length > 0 ? [...notes, `Nothing like it was found in ${listSome(lacking)}.`] : notes,
  };
}
