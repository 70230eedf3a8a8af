import { UserError } from '../../../shared/common/errors.ts';
import type { HistoryDirection } from '../../project/history.ts';
import type { ProjectStore } from '../../project/store.ts';

const MAX_REVISIONS = 1000;

/**
 * What undo and redo would have done at each revision that a window was given. The revision alone
 * does not show whether that has changed, because a search raises it too.
 */
export class SeenSteps {
  private readonly byRevision = new Map<number, Record<HistoryDirection, string | null>>();
  private readonly store: ProjectStore;

  constructor(store: ProjectStore) {
    this.store = store;
  }

  /** The present revision, to give to a window. */
  note(): number {
    const revision = this.store.revision();
    this.byRevision.set(revision, {
      undo: this.store.nextStepKey('undo'),
      redo: this.store.nextStepKey('redo'),
    });
    if (this.byRevision.size > MAX_REVISIONS)
      this.byRevision.delete(this.byRevision.keys().next().value!);
    return revision;
  }

  /** Throws unless the next step is the one that was next at that revision. */
  check(direction: HistoryDirection, seenRevision: number): void {
    if (this.byRevision.get(seenRevision)?.[direction] === this.store.nextStepKey(direction))
      return;
    const label = this.store.nextSteps()[direction];
    const next = label ? ` The next step to ${direction} is now "${label}".` : '';
    throw new UserError(
      `Nothing was ${direction === 'undo' ? 'undone' : 'redone'}, because the project was edited in another window or from the command line.${next}`,
    );
  }
}
