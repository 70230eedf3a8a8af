// Linear algebra on flat arrays, for the inner loop of a searchlight. A matrix library is slower
// here, because it allocates each row.

export function dotAt(a: Float64Array, aFrom: number, b: Float64Array, bFrom: number, n: number) {
  let total = 0;
  for (let at = 0; at < n; at++) total += a[aFrom + at]! * b[bFrom + at]!;
  return total;
}

export function transposed(values: Float64Array, rows: number): Float64Array {
  const columns = values.length / rows;
  const result = new Float64Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++)
      result[column * rows + row] = values[row * columns + column]!;
  }
  return result;
}

/** The Gram matrix (dot products of all pairs of rows). Blocks of 2 × 2 halve the memory reads. */
export function gram(values: Float64Array, rows: number): Float64Array {
  const length = values.length / rows;
  const products = new Float64Array(rows * rows);
  for (let a = 0; a < rows; a += 2) {
    const b = Math.min(a + 1, rows - 1);
    for (let c = 0; c <= a; c += 2) {
      const d = Math.min(c + 1, rows - 1);
      const fromA = a * length;
      const fromB = b * length;
      const fromC = c * length;
      const fromD = d * length;
      let ac = 0;
      let ad = 0;
      let bc = 0;
      let bd = 0;
      for (let at = 0; at < length; at++) {
        const inA = values[fromA + at]!;
        const inB = values[fromB + at]!;
        const inC = values[fromC + at]!;
        const inD = values[fromD + at]!;
        ac += inA * inC;
        ad += inA * inD;
        bc += inB * inC;
        bd += inB * inD;
      }
      products[a * rows + c] = products[c * rows + a] = ac;
      products[a * rows + d] = products[d * rows + a] = ad;
      products[b * rows + c] = products[c * rows + b] = bc;
      products[b * rows + d] = products[d * rows + b] = bd;
    }
  }
  return products;
}

/**
 * Cholesky solver for a positive definite matrix. Overwrites the matrix and each right-hand side.
 */
export function solverOf(matrix: Float64Array, size: number): (side: Float64Array) => void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const at = row * size + column;
      const rest = matrix[at]! - dotAt(matrix, row * size, matrix, column * size, column);
      matrix[at] = column < row ? rest / matrix[column * size + column]! : Math.sqrt(rest);
    }
  }
  return (side) => {
    for (let row = 0; row < size; row++)
      side[row] =
        (side[row]! - dotAt(matrix, row * size, side, 0, row)) / matrix[row * size + row]!;
    for (let row = size - 1; row >= 0; row--) {
      const value = (side[row]! /= matrix[row * size + row]!);
      for (let at = 0; at < row; at++) side[at]! -= value * matrix[row * size + at]!;
    }
  };
}
