import { useState } from 'react';

/**
 * The index of the selected item, in a list whose items have no ids. When undo or another window
 * removes or adds an item, the same index is another item, so the selection is cleared.
 * `countNow` is read when an item is selected, because the edit that added it is not rendered yet.
 */
export function useSelectedIndex(count: number, countNow: () => number) {
  const [selection, setSelection] = useState({ index: -1, count });
  if (selection.count !== count && selection.count !== countNow())
    setSelection({ index: -1, count: countNow() });
  const select = (index: number) => setSelection({ index, count: countNow() });
  return [selection.count === count ? selection.index : -1, select] as const;
}
