import { quantile, whereKnown } from '../../common/math/statistics.ts';

const SPLINE_DEGREES_OF_FREEDOM = 5;

/** A natural cubic spline with its knots at the quantiles, as R's ns() places them. */
function splineBasis(positions: Float64Array): ((position: number) => number)[] {
  const last = SPLINE_DEGREES_OF_FREEDOM;
  const knots = Array.from({ length: last + 1 }, (_, knot) => quantile(positions, knot / last));
  const cubePast = (position: number, knot: number) => Math.max(0, position - knots[knot]!) ** 3;
  const truncatedCubic = (position: number, knot: number) =>
    (cubePast(position, knot) - cubePast(position, last)) / (knots[last]! - knots[knot]!);
  return knots
    .slice(0, -2)
    .map(
      (_, knot) => (position) =>
        truncatedCubic(position, knot) - truncatedCubic(position, last - 1),
    );
}

/** The least-squares fit over time, for every row that has a value. */
export function fitTrend(
  values: Float64Array,
  timeMs: Float64Array,
  kind: 'line' | 'spline',
): Float64Array {
  const positions = timeMs.map((ms) => (ms - timeMs[0]!) / (timeMs.at(-1)! - timeMs[0]!));
  const terms = [
    () => 1,
    (position: number) => position,
    ...(kind === 'spline' ? splineBasis(positions) : []),
  ];
  const dot = (a: Float64Array, b: Float64Array) =>
    a.reduce((total, value, row) => total + (value * b[row]! || 0), 0);

  // Gram-Schmidt: each term is made orthogonal to the earlier ones, so the projections add up.
  const done: Float64Array[] = [];
  const fitted = whereKnown(new Float64Array(values.length), values);
  for (const term of terms) {
    let column = whereKnown(positions.map(term), values);
    for (const earlier of done) {
      const overlap = dot(column, earlier);
      column = column.map((value, row) => value - overlap * earlier[row]!);
    }
    const length = Math.sqrt(dot(column, column));
    if (!(length > 1e-9)) continue;
    const unit = column.map((value) => value / length);
    const weight = dot(values, unit);
    unit.forEach((value, row) => (fitted[row]! += weight * value));
    done.push(unit);
  }
  return fitted;
}
