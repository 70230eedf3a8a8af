import type { TicketId } from '../../main/server/api/trpc.ts';
import { update } from '../../shared/project/edits/changes.ts';
import type { PageEdit } from '../../shared/project/edits/merge-and-split.ts';
import type { Page } from '../../shared/project/model.ts';
import { finished } from './api.ts';
import { afterSaving, discard, edit } from './project.ts';

export function changePage(label: string, page: Page, fields: Partial<Page>): boolean {
  return edit(label, update('pages', page, fields));
}

/** Waits for an edit that the server calculates, and applies it. */
export async function finishPageEdit(label: string, start: () => Promise<TicketId<PageEdit>>) {
  const { changes, notes, warnings } = await finished(afterSaving(start));
  discard(label, changes, ...notes, ...warnings);
}
