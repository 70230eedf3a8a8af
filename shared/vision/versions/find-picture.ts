// Finds the picture of a stimulus in a page's image.
import { boxAround, boxHolds, type Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { boxOnPage } from '../../screen-map/version-map.ts';
import { findCards } from '../layout/cards.ts';
import { boxOfTokens, type Layout } from '../layout/layout.ts';
import { matchVersion } from './match-version.ts';
import { weightOf } from './pairs.ts';

const MIN_SAME_SHARE = 0.75;
/** The picture shows a whole card if it has this share of the card's content. */
const CARD_SHARE = 0.8;

/** `doubtful` where the page has it twice, or has something much like it. */
export function findPicture(picture: Layout, page: Layout): Box | 'doubtful' | undefined {
  const { whole, tokens } = picture;
  if (tokens.length === 0) return undefined;
  const { map, targets, sameWeight } = matchVersion(picture, page, {
    cards: [{ block: whole, frame: whole.area }],
  });
  if (sameWeight < MIN_SAME_SHARE * sum(tokens.map(weightOf))) return undefined;
  if (targets.some((target) => target?.isDoubtful)) return 'doubtful';

  const [patch, ...others] = map.patches;
  if (others.length === 0 && !map.isReflowed) return boxOnPage(patch!);
  const card = findCards(page).find(({ frame }) => {
    const inside = map.landmarks.filter((landmark) => boxHolds(frame, landmark));
    const weigh = (some: typeof inside) => sum(some.map(({ weight }) => weight));
    const shown = weigh(inside.filter((landmark) => landmark.patch >= 0));
    return (
      shown >=
      CARD_SHARE * Math.max(weigh(inside), weigh(map.landmarks.filter((each) => each.patch >= 0)))
    );
  });
  if (card) return card.frame;
  // The content may break otherwise on the page. It keeps the space that it has around it.
  const own = boxOfTokens(picture, 0, tokens.length);
  const found = boxAround(targets.flatMap((target) => target?.to ?? []));
  const edgeAt = (edge: keyof Box) => found[edge] + (whole.area[edge] - own[edge]) / map.zoom;
  return {
    left: edgeAt('left'),
    top: edgeAt('top'),
    right: edgeAt('right'),
    bottom: edgeAt('bottom'),
  };
}
