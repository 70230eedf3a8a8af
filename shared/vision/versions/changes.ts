// How a version as a whole differs from its page: in zoom, in line breaks and in order.
import { boxWidth, gapAcross } from '../../common/math/boxes.ts';
import { median, ratioBetween } from '../../common/math/statistics.ts';
import type { Card } from '../layout/cards.ts';
import type { Token } from '../layout/layout.ts';
import type { Choice } from './choose-runs.ts';
import type { Pair, Pairing } from './pairs.ts';

/** Widths tell the zoom more exactly than the spacing of lines, unless the font is another. */
const SAME_FONT_RATIO = 1.06;
const NO_ZOOM_RATIO = 1.015;
const MIN_REFLOWED_SHARE = 0.08;
const SAME_WIDTH_PX = 8;
/** Less content than this may be read in another order although it has not moved. */
const MIN_MOVED_WEIGHT = 6;

export function pairsOf(choices: readonly Choice[]): Pair[] {
  return [...new Set(choices.flatMap(({ pair }) => pair ?? []))];
}

/** Each pair with the one before it, where they follow each other in both images. */
function neighboursOf({ version, page }: Pairing, pairs: readonly Pair[]) {
  return pairs.slice(1).flatMap((pair, index) => {
    const before = pairs[index]!;
    if (before.end !== pair.first || before.pageEnd !== pair.pageFirst) return [];
    const own: [Token, Token] = [version.tokens[before.first]!, version.tokens[pair.first]!];
    const other: [Token, Token] = [page.tokens[before.pageFirst]!, page.tokens[pair.pageFirst]!];
    return [{ own, other }];
  });
}

/** Version pixels per page pixel. */
export function measureZoom(pairing: Pairing, pairs: readonly Pair[]): number {
  const { version, page } = pairing;
  const spans = Map.groupBy(pairs, (pair) => page.tokens[pair.pageFirst]!.line);
  let widths = [...spans.values()].flatMap((own) => {
    const line = version.tokens[own[0]!.first]!.line;
    const [first, last] = [
      own[0]!,
      own.findLast((pair) => version.tokens[pair.first]!.line === line)!,
    ];
    const widthPx = version.tokens[last.end - 1]!.box.right - version.tokens[first.first]!.box.left;
    const pageWidthPx =
      page.tokens[last.pageEnd - 1]!.box.right - page.tokens[first.pageFirst]!.box.left;
    return pageWidthPx > 0 && widthPx > 0 ? [{ ratio: widthPx / pageWidthPx, widthPx }] : [];
  });
  widths = widths.sort((a, b) => b.widthPx - a.widthPx).slice(0, Math.ceil(widths.length / 2));
  const pitchOf = ({ line }: Token) => {
    const { paragraph } = line;
    return (paragraph.at(-1)!.box.bottom - paragraph[0]!.box.bottom) / (paragraph.length - 1);
  };
  const pitches = pairs
    .map((pair) => pitchOf(version.tokens[pair.first]!) / pitchOf(page.tokens[pair.pageFirst]!))
    .filter((ratio) => ratio > 0);
  const [byWidth, byPitch] = [median(widths.map(({ ratio }) => ratio)), median(pitches)];
  const isOtherFont =
    pitches.length > pairs.length / 2 && ratioBetween(byWidth, byPitch) > SAME_FONT_RATIO;
  const zoom = isOtherFont ? byPitch : byWidth;
  return ratioBetween(zoom, 1) > NO_ZOOM_RATIO ? zoom : 1;
}

/** For each token, the card that it lies in. */
export function cardsByToken(cards: readonly Card[], count: number): (Card | undefined)[] {
  const cardOf = Array.from({ length: count }, (): Card | undefined => undefined);
  for (const card of cards) cardOf.fill(card, card.block.first, card.block.end);
  return cardOf;
}

export function isReflowed(
  pairing: Pairing,
  pairs: readonly Pair[],
  cardOf: Record<'version' | 'page', readonly (Card | undefined)[]>,
  zoom: number,
): boolean {
  const isBreak = ([a, b]: [Token, Token]) =>
    a.line !== b.line && a.line.paragraph === b.line.paragraph;
  const breaks = neighboursOf(pairing, pairs).filter(
    ({ own, other }) => isBreak(own) || isBreak(other),
  );
  const moved = breaks.filter(
    ({ own, other }) => own[0].line === own[1].line || other[0].line === other[1].line,
  );
  if (moved.length > breaks.length * MIN_REFLOWED_SHARE) return true;
  const differences = pairs.flatMap(({ first, pageFirst }) => {
    const [own, other] = [cardOf.version[first], cardOf.page[pageFirst]];
    return own && other ? [Math.abs(boxWidth(own.frame) / zoom - boxWidth(other.frame))] : [];
  });
  return median(differences) > SAME_WIDTH_PX;
}

/** Whether some content follows what it precedes on the page. */
export function isReordered(
  pairing: Pairing,
  choices: readonly Choice[],
  cardOf: readonly (Card | undefined)[],
): boolean {
  const { version, page } = pairing;
  const byRun = Map.groupBy(
    choices.filter(({ pair }) => pair),
    ({ run }) => run,
  );
  const stretches = [...byRun.values()]
    .map(pairsOf)
    .filter(
      (pairs) =>
        pairs.reduce((total, pair) => total + pairing.weightOf(pair), 0) >= MIN_MOVED_WEIGHT,
    );
  const isInLine = (a: Token, b: Token) =>
    gapAcross(a.line.box, b.line.box) < 0 || (a.box.top < b.box.bottom && b.box.top < a.box.bottom);
  return stretches.slice(1).some((pairs, index) => {
    const [a, b] = [stretches[index]![0]!, pairs[0]!];
    // A sidebar can be read before or after the text beside it.
    const areComparable =
      (cardOf[a.first] && cardOf[b.first]) ??
      (isInLine(version.tokens[a.first]!, version.tokens[b.first]!) &&
        isInLine(page.tokens[a.pageFirst]!, page.tokens[b.pageFirst]!));
    return b.pageFirst < a.pageFirst && areComparable;
  });
}
