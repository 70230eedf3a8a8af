// Where each person has the items in an order of their own, aligning all with all would find nothing.
import type { PageFragment } from './page-fragment.ts';

const MIN_DIFFERING = 3;

/** A fragment is personal if it is from one video, and differs from several similar ones of others. */
export class PersonalFragments {
  private readonly differing = new WeakMap<PageFragment, Set<PageFragment>>();

  /** For two fragments of different videos that share much, and still cannot be joined. */
  noteDiffering(a: PageFragment, b: PageFragment): void {
    this.differingFrom(a).add(b);
    this.differingFrom(b).add(a);
  }

  has(fragment: PageFragment): boolean {
    const videos = new Set(fragment.videoShots.map(({ video }) => video));
    return videos.size === 1 && this.differingFrom(fragment).size >= MIN_DIFFERING;
  }

  private differingFrom(fragment: PageFragment): Set<PageFragment> {
    if (!this.differing.has(fragment)) this.differing.set(fragment, new Set());
    return this.differing.get(fragment)!;
  }
}
