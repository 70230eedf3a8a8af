import type { Aoi } from '../../aois/aoi.ts';
import { withColours } from '../../aois/colours.ts';
import { UserError } from '../../common/errors.ts';
import { listSome } from '../../common/text/names.ts';
import { filterSegmentResults } from '../../plots/on-page/gaze-filter.ts';
import { showsAois, type PictureInput } from '../../plots/on-page/kind.ts';
import type { Picture } from '../../plots/on-page/picture.ts';
import type { Page } from '../../project/model.ts';
import { kindNamed } from './kinds.ts';

export function aoiNamed({ name: page, aois }: Page, name: string): Aoi {
  const found = aois.find((aoi) => aoi.name.normalize() === name.normalize());
  if (found) return found;
  const advice =
    aois.length > 0 ? `Choose among: ${listSome(aois.map((aoi) => aoi.name))}.` : 'Draw it first.';
  throw new UserError(`The page "${page}" has no AOI called "${name}". ${advice}`);
}

function chosenAois(page: Page, names: string[] | undefined): PictureInput['aois'] {
  const wanted = names?.map((name) => aoiNamed(page, name).name);
  return withColours(page.aois)
    .map((aoi, index) => ({ ...aoi, number: index + 1 }))
    .filter(({ name }) => wanted?.includes(name) ?? true);
}

/** Applies the spec to all of a page's segment results. Throws if the picture cannot be drawn. */
export function pictureInput(request: Omit<PictureInput, 'aois'>): PictureInput {
  const { page, spec } = request;
  const aois = chosenAois(page, spec.aoiNames);
  if (showsAois(kindNamed(spec.kind)) && aois.length === 0) {
    throw new UserError(
      page.aois.length > 0
        ? 'No AOI is chosen. Choose at least one.'
        : 'The page has no AOIs. Draw at least one first.',
    );
  }
  return { ...request, aois, segmentResults: filterSegmentResults(request.segmentResults, spec) };
}

export async function buildPicture(input: PictureInput): Promise<Picture> {
  const build = await kindNamed(input.spec.kind).load();
  return build(input);
}
