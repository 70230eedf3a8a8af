import { expect, test } from 'vitest';
import { boxOfAoi } from '../../../shared/aois/aoi.ts';
import { boxArea, boxFromXywh, overlap } from '../../../shared/common/math/boxes.ts';
import { figureOfPage } from '../../../shared/export/figures/figure-of-page.ts';
import { buildPicture, pictureInput } from '../../../shared/export/figures/picture-input.ts';
import { box, paperStudy } from '../../support/paper.js';

async function marksOf(kind, aois) {
  const fixations = [
    [0, 300, 100, 100],
    [400, 700, 400, 100],
  ];
  const { project, segmentResults } = paperStudy([{ fixations }], { aois });
  const [page, style] = [project.pages[0], project.studies[0].heatmap];
  const input = pictureInput({ project, page, segmentResults, spec: { kind }, style });
  const { windows } = figureOfPage(input, await buildPicture(input), { crop: 'columns' });
  return windows.flatMap(({ panel, view }) => panel.marks(view));
}

/** Product cards: a picture, and a small price under it. */
function cards(count) {
  return Array.from({ length: count }, (_, index) => {
    const card = Math.floor(index / 2);
    const [x, y] = [100 + (card % 5) * 340, 100 + Math.floor(card / 5) * 380];
    return index % 2
      ? box(`Price ${card}`, x, y + 205, 90, 30)
      : box(`Picture ${card}`, x, y, 300, 200);
  });
}

test.for([10, 100])(
  'each of %i AOIs has a number that hides no other AOI or number',
  async (count) => {
    const aois = cards(count);
    const marks = await marksOf('aois', aois);
    const texts = marks.flatMap(({ text }) => text ?? []);
    expect(new Set(texts)).toEqual(new Set(aois.map((_, index) => String(index + 1))));
    const labels = marks
      .filter(({ tag }) => tag === 'rect')
      .map(({ attributes }) => boxFromXywh(attributes));
    labels.forEach((label, at) => {
      const covers = (other) => boxArea(overlap(label, other)) > 1;
      const own = aois[texts[at] - 1];
      expect(
        aois
          .filter((aoi) => aoi !== own)
          .map(boxOfAoi)
          .filter(covers),
      ).toEqual([]);
      expect(labels.filter(covers)).toEqual([label]);
      expect(boxArea(overlap(label, boxOfAoi(own))) / boxArea(boxOfAoi(own))).toBeLessThan(0.11);
    });
  },
);

test('a scanpath leaves what was fixated readable', async () => {
  const marks = await marksOf('scanpath', []);
  const ring = marks.find(({ tag }) => tag === 'circle').attributes;
  expect(ring.fillOpacity).toBeLessThan(0.15);
  expect(marks.find(({ text }) => text === '1').attributes.y).toBeLessThan(ring.cy - ring.r);
  expect(marks.find(({ tag }) => tag === 'line').attributes.x1).toBeCloseTo(ring.cx + ring.r);
});
