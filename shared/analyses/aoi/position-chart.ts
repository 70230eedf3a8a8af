// Attention by the position that an item had on each person's own page.
import { standardError } from '../../common/math/statistics.ts';
import { chartPicture } from '../../plots/charts/draw-chart.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import type { ChartPicture } from '../../plots/on-page/picture.ts';
import { displayUnitOf, estimateOf, measureNamed, whoCounts } from './estimate.ts';
import { MEASURE_TITLES } from './measure-titles.ts';
import { measurePage, type PageMeasures } from './page-measures.ts';

export function positionChart(input: PictureInput): ChartPicture {
  const measure = measureNamed(input.spec.measure);
  const { project, page, segmentResults } = input;
  const known = (input.result as PageMeasures | undefined)?.byPosition;
  const byPosition = known?.length
    ? known
    : measurePage(project, page, segmentResults, true).byPosition;
  const { unit, factor } = displayUnitOf(measure);
  const groups = Map.groupBy(byPosition, ({ group }) => group);
  if (groups.size > 1) groups.delete('');
  const lines = [...groups].map(([name, rows]) => {
    const estimates = rows.map(({ people }) => estimateOf(people, measure));
    return {
      ...(name && { name }),
      x: rows.map(({ position }) => position),
      y: estimates.map(({ mean }) => mean * factor),
      error: estimates.map(({ values }) => standardError(values) * factor),
    };
  });
  const title = `${MEASURE_TITLES[measure]} by position`;
  const highest = Math.max(
    ...lines.flatMap(({ y, error }) => y.map((value, at) => (value || 0) + (error[at] || 0))),
  );
  const chart = chartPicture({
    title,
    xLabel: "Position on the participant's own page",
    isXWhole: true,
    yLabel: MEASURE_TITLES[measure] + (unit && ` (${unit.trim()})`),
    yRange: [0, highest * 1.06 || 1],
    lines,
  });
  return {
    ...chart,
    title,
    note: `Lines are means over ${whoCounts(measure)}, whichever item they had there. Bands are one standard error.`,
  };
}
