import type { Layer, Part } from '../../../../shared/screen-map/part.ts';

export const LAYER_LABELS: Record<Layer, string> = {
  page: 'Page',
  fixed: 'Fixed',
  overlay: 'Overlay',
  unknown: 'Unknown',
};

export const LAYER_MEANINGS: Record<Layer, string> = {
  page: 'Scrolls with the page, and has its own position in the page image.',
  fixed: 'Stays on the screen, and has one position in the page image.',
  overlay: 'Is not in the page image. Gaze on it has no page position.',
  unknown: 'Could not be placed on the page. Gaze on it has no page position.',
};

export function labelOfPart({ layer, status }: Part): string {
  const remark = status && { doubtful: ', uncertain', manual: ', set by you' }[status];
  return LAYER_LABELS[layer] + (remark ?? '');
}

export function classOfPart({ layer, status }: Part): string {
  return `map-part layer-${layer} ${status === 'doubtful' ? 'is-doubtful' : ''}`;
}
