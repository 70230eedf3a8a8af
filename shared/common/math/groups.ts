import type { Box } from './boxes.ts';

/** Joins the items of a list into groups, by their indices (union–find). */
export class Groups {
  private readonly parents: number[] = [];

  join(a: number, b: number): void {
    const [first, second] = [this.rootOf(a), this.rootOf(b)];
    this.parents[Math.max(first, second)] = Math.min(first, second);
  }

  of<Item>(items: readonly Item[]): Item[][] {
    return [...Map.groupBy(items, (_, index) => this.rootOf(index)).values()];
  }

  private rootOf(index: number): number {
    const { parents } = this;
    while (parents.length <= index) parents.push(parents.length);
    let root = index;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]!]!;
      root = parents[root]!;
    }
    return root;
  }
}

/** Groups boxes that share rows and belong together. */
export function groupAlongRows<Item extends Box>(
  boxes: readonly Item[],
  belongTogether: (a: Item, b: Item) => boolean,
): Item[][] {
  const sorted = boxes.toSorted((a, b) => a.top - b.top);
  const groups = new Groups();
  for (const [index, box] of sorted.entries()) {
    for (let next = index + 1; next < sorted.length && sorted[next]!.top < box.bottom; next++)
      if (belongTogether(box, sorted[next]!)) groups.join(index, next);
  }
  return groups.of(sorted);
}
