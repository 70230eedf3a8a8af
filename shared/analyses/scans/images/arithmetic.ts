type Operation = (a: number, b: number) => number;

export const ARITHMETIC: Record<string, Operation> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};

/** These give masks. A missing value passes none of them. */
export const COMPARISONS: Record<string, Operation> = {
  above: (a, b) => Number(a > b),
  'at-least': (a, b) => Number(a >= b),
  below: (a, b) => Number(a < b),
  'at-most': (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
  unequal: (a, b) => Number(Math.abs(a - b) > 0),
};

export function combine(volume: Float64Array, operation: Operation, other: Float64Array | number) {
  return volume.map((value, at) =>
    operation(value, typeof other === 'number' ? other : other[at]!),
  );
}
