export const PICTURE_KINDS = {
  heatmap: 'Heatmap',
  'per-time-on-screen': 'Heatmap per time on screen',
  'side-by-side': 'Two groups side by side',
  difference: 'Difference of two groups',
  scanpath: 'Scanpaths',
  reach: 'Scroll reach',
  sequence: 'AOI sequence',
} as const;

export type PictureKind = keyof typeof PICTURE_KINDS;
export const PICTURE_KIND_NAMES = Object.keys(PICTURE_KINDS) as PictureKind[];

export function comparesGroups(kind: PictureKind): boolean {
  return kind === 'side-by-side' || kind === 'difference';
}
