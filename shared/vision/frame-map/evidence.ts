import type { Box } from '../../common/math/boxes.ts';
import { sum } from '../../common/math/statistics.ts';
import { TUNING } from '../../screen-map/tuning.ts';
import { isNextTo, MAX_SCORE } from '../matching/fit.ts';
import type { View } from '../matching/view.ts';
import { costOfDistance } from './cores.ts';
import type { Explanation } from './explain.ts';
import type { Observation } from './observation.ts';
import { isVeiled } from './tone.ts';

const { fullShare } = TUNING.shares;
const { lesserWeight } = TUNING.matching;
const { newPrice } = TUNING.parts;

/** Any page can be pieced together from another, given enough pieces from far enough away. */
function costOfParts({ main, regions }: Explanation): number {
  const flowing = regions.filter(({ isPinned }) => !isPinned);
  const costs = flowing.map(
    ({ fit }) => newPrice + costOfDistance(fit.offset.dy - main.fit.offset.dy),
  );
  return sum(costs);
}

/** What speaks for the page and against it. Sister pages share the fixed parts, so those do not count. */
export function weighEvidence(
  view: View,
  explanation: Explanation | undefined,
  playing: readonly Box[],
  animated: Uint8Array | undefined,
): Pick<Observation, 'evidence' | 'support' | 'sharpness'> {
  if (!explanation) return { evidence: { pro: 0, contra: view.content }, support: 0, sharpness: 0 };
  const { main, misfits, expected } = explanation;
  const { grid } = view;
  const counts = new Float32Array(grid.count).fill(1);
  const discount = (box: Box, weight: number) => {
    for (const tile of grid.tilesIn(box)) counts[tile]! *= weight;
  };
  for (const box of playing) discount(box, 0);
  for (const { kind, box } of misfits) {
    // Other pages of a site have boxes of their own too. Only a dialog's veil rules that out.
    if (kind === 'overlay') discount(box, isVeiled(main.tone) ? 0 : lesserWeight);
  }

  let [pro, support, textScore, textTiles] = [0, 0, 0, 0];
  let contra = costOfParts(explanation);
  for (let tile = 0; tile < grid.count; tile++) {
    const score = expected.scores[tile]!;
    const owner = expected.owners[tile]!;
    const count = owner.isPinned ? 0 : counts[tile]!;
    if (score <= 0) {
      if (animated?.[tile]) continue;
      // What is blank on the screen may not have been drawn yet.
      contra -= count * score * Math.max(lesserWeight, view.weights[tile]!);
      continue;
    }
    pro += count * score;
    if (isNextTo(owner.fit.offset, main.fit.offset)) support += score;
    if (view.weights[tile]! < fullShare) continue;
    textScore += score;
    textTiles++;
  }
  return {
    evidence: { pro, contra },
    support,
    sharpness: textScore / MAX_SCORE / (textTiles || 1),
  };
}
