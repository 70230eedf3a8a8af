import { DECLARATIONS } from '../../analyses/list.ts';
import { UserError } from '../../common/errors.ts';
import type { BUILDERS } from '../../plots/on-page/builders.ts';
import type { PictureKind } from '../../plots/on-page/kind.ts';

function core(name: keyof typeof BUILDERS, kind: Omit<PictureKind, 'load'>): PictureKind {
  return {
    ...kind,
    load: async () => (await import('../../plots/on-page/builders.ts')).BUILDERS[name],
  };
}

const HEAT = { hasStyle: true, inReport: 'more' } as const;
const OF_GROUPS = { hasStyle: true, needs: 'groups', inReport: 'groups' } as const;

/** All pictures of a page: the core's, then the analyses'. */
export const PICTURE_KINDS: Record<string, PictureKind> = {
  heatmap: core('heatmap', { ...HEAT, title: 'Heatmap', inReport: 'first', isUsualFigure: true }),
  'per-time-on-screen': core('perTimeOnScreen', { ...HEAT, title: 'Heatmap per time on screen' }),
  opacity: core('opacity', { hasStyle: true, title: 'Opacity map' }),
  'side-by-side': core('sideBySide', { ...OF_GROUPS, title: 'Two groups side by side' }),
  difference: core('difference', { ...OF_GROUPS, title: 'Difference of two groups' }),
  scanpath: core('scanpath', { title: 'Scanpaths', inReport: 'more' }),
  reach: core('reach', { ...HEAT, title: 'Scroll reach' }),
  sequence: core('sequence', {
    title: 'AOI sequence',
    needs: 'aois',
    isChart: true,
    inReport: 'more',
  }),
  ...Object.fromEntries(DECLARATIONS.flatMap(({ pictures = {} }) => Object.entries(pictures))),
};

export const PICTURE_KIND_NAMES = Object.keys(PICTURE_KINDS);

export const USUAL_FIGURES = PICTURE_KIND_NAMES.filter((name) => kindNamed(name).isUsualFigure);

export const PICTURE_TITLES = Object.entries(PICTURE_KINDS).map(
  ([name, { title }]) => [name, title] as const,
);

/** The measures of all kinds of picture. */
export const PICTURE_MEASURES: Record<string, string> = Object.fromEntries(
  Object.values(PICTURE_KINDS).flatMap(({ measures = {} }) => Object.entries(measures)),
);

export function kindNamed(name: string): PictureKind {
  if (Object.hasOwn(PICTURE_KINDS, name)) return PICTURE_KINDS[name]!;
  throw new UserError(
    `"${name}" is not a kind of picture. Choose among: ${PICTURE_KIND_NAMES.join(', ')}.`,
  );
}
