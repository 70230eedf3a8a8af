import { mergeAois, type Aoi } from '../../../../shared/aois/aoi.ts';
import { isEqual } from '../../../../shared/common/equal.ts';
import { PICTURES_REMOVED, removeItemPictures } from '../../../../shared/project/item-pictures.ts';
import { studyOf } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { api } from '../../../state/api.ts';
import { changePage } from '../../../state/change-page.ts';
import { afterSaving, currentProject, edit, useProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { Menu, type MenuItem } from '../../../ui/Menu.tsx';
import { latest } from './aoi-edits.ts';

async function markCards(page: Page, partName?: string) {
  const { aois, notes } = await afterSaving(() =>
    api.aois.cards.mutate({ pageId: page.id, partName }),
  );
  // The user may have changed AOIs while the cards were looked for.
  const changed = aois.filter((aoi) => !page.aois.some((old) => isEqual(old, aoi)));
  const now = latest(page);
  if (changePage('add AOIs for cards', now, { aois: mergeAois(now.aois, changed) })) tell(...notes);
}

function removePictures() {
  if (edit("remove the items' pictures", removeItemPictures(currentProject())))
    tell(PICTURES_REMOVED);
}

export function CardsMenu({ page, selected }: { page: Page; selected: Aoi | undefined }) {
  const hasPictures = studyOf(useProject()).itemPictures.length > 0;
  const items: MenuItem[] = [['Add an AOI for every card', () => markCards(page)]];
  if (selected)
    items.push([`Repeat ${selected.name} in every card`, () => markCards(page, selected.name)]);
  if (hasPictures) items.push(["Remove the items' pictures", removePictures]);
  return <Menu label="Cards" items={items} />;
}
