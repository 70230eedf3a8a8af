/** The first and last row that moved at least this share as often as the row that moved most. */
export function movingRows(
  movesByRow: Uint32Array,
  minShare: number,
): [first: number, last: number] | undefined {
  const enough = Math.max(1, Math.max(...movesByRow) * minShare);
  const first = movesByRow.findIndex((moves) => moves >= enough);
  return first < 0 ? undefined : [first, movesByRow.findLastIndex((moves) => moves >= enough)];
}
