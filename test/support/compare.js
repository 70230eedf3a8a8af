/** The first few cells of the wanted rows that differ, for an assertion that there are none. */
export function differences(rows, wanted, tolerance = 1e-6) {
  if (rows.length !== wanted.length || rows.length === 0)
    return [`${rows.length} rows for ${wanted.length}`];
  const found = [];
  for (const [index, want] of wanted.entries()) {
    for (const [column, value] of Object.entries(want)) {
      const got = Number.isNaN(rows[index][column]) ? null : rows[index][column];
      const isNear =
        typeof got === 'number' && typeof value === 'number' && Math.abs(got - value) <= tolerance;
      if (got !== value && !isNear) found.push(`row ${index + 1}, ${column}: ${got} for ${value}`);
    }
    if (found.length >= 5) break;
  }
  return found;
}
