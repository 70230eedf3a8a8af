import { update } from '../../shared/project/changes.ts';
import type { Page } from '../../shared/project/model.ts';
import { edit } from '../state/project.ts';

export function changePage(label: string, page: Page, fields: Partial<Page>): boolean {
  return edit(label, update('pages', page, fields));
}
