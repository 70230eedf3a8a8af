import type { Page } from '../../project/model.ts';

export interface SharedKey {
  kind: 'name' | 'tag';
  name: string;
  pages: Page[];
}

/** The names and tags that AOIs have on more than one page. */
export function sharedKeys(pages: readonly Page[]): SharedKey[] {
  return (['name', 'tag'] as const).flatMap((kind) => {
    const uses = pages.flatMap((page) => {
      const names = page.aois.flatMap(({ name, tags }) => (kind === 'name' ? [name] : tags));
      return [...new Set(names)].map((name) => ({ name, page }));
    });
    return [...Map.groupBy(uses, ({ name }) => name)]
      .filter(([, own]) => own.length > 1)
      .map(([name, own]) => ({ kind, name, pages: own.map(({ page }) => page) }));
  });
}
