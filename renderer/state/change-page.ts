import { update } from '../../shared/edits/changes.ts';
import type { Page } from '../../shared/project/model.ts';
import { edit } from './project.ts';

export function changePage(label: string, page: Page, fields: Partial<Page>): boolean {
  return edit(label, update('pages', page, fields));
}
