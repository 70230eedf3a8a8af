// Least-squares estimation of betas. A beta is a weighted sum of a run's volumes, so a fit only
// needs to keep the weights.
import { Matrix, SingularValueDecomposition } from 'ml-matrix';

/** Columns have length 1, so a singular value this small is rounding error. */
const NO_DIRECTION = 1e-8;

export function dot(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let at = 0; at < a.length; at++) total += a[at]! * b[at]!;
  return total;
}

function lengthOf(column: readonly number[]): number {
  return Math.sqrt(dot(column, column));
}

function decompose(columns: readonly number[][]) {
  const scaled = columns.map((column) => {
    const length = lengthOf(column) || 1;
    return column.map((value) => value / length);
  });
  return new SingularValueDecomposition(new Matrix(scaled).transpose(), { autoTranspose: true });
}

/** Projects the nuisance regressors out of a column. They may be collinear. */
export function remover(nuisance: readonly number[][]) {
  const { leftSingularVectors, diagonal } = decompose(nuisance);
  const basis = diagonal.flatMap((size, at) =>
    size > NO_DIRECTION ? [leftSingularVectors.getColumn(at)] : [],
  );
  return { rank: basis.length, remove: (column: number[]) => without(column, basis) };
}

/** The column's residual, or undefined if that is zero. The basis is orthonormal. */
function without(column: number[], basis: readonly number[][]): number[] | undefined {
  const rest = [...column];
  for (const direction of basis) {
    const share = dot(rest, direction);
    for (let at = 0; at < rest.length; at++) rest[at]! -= share * direction[at]!;
  }
  return lengthOf(rest) > NO_DIRECTION * lengthOf(column) ? rest : undefined;
}

/** Ordinary least squares (OLS). If a regressor is collinear with the others, returns its index. */
export function jointWeights(regressors: readonly number[][]): number[][] | number {
  const decomposition = decompose(regressors);
  const weakest = decomposition.diagonal.findIndex((size) => size <= NO_DIRECTION);
  if (weakest >= 0) {
    const shares = decomposition.rightSingularVectors.getColumn(weakest).map(Math.abs);
    return shares.indexOf(Math.max(...shares));
  }
  const inverse = decomposition.inverse();
  return regressors.map((regressor, row) => {
    const length = lengthOf(regressor);
    return inverse.getRow(row).map((weight) => weight / length);
  });
}

/**
 * Least squares separate (LSS): each regressor with the sum of the others. Fails like
 * `jointWeights`.
 */
export function separateWeights(regressors: readonly number[][]): number[][] | number {
  const total = new Matrix(regressors as number[][]).sum('column');
  const weights: number[][] = [];
  for (const regressor of regressors) {
    const others = total.map((value, at) => value - regressor[at]!);
    const length = lengthOf(others);
    const own = without(regressor, length > 0 ? [others.map((value) => value / length)] : []);
    if (!own) return weights.length;
    const squares = dot(own, own);
    weights.push(own.map((value) => value / squares));
  }
  return weights;
}
