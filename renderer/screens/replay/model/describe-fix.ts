import { formatTimeRange } from '../../../../shared/common/text/time.ts';
import type { PartFix } from '../../../../shared/screen-map/part-fix.ts';
import type { ScrollFix } from '../../../../shared/screen-map/screen-map.ts';

const PART_NAMES = { page: 'part of the page', fixed: 'fixed part', overlay: 'overlay' };

export function describeFix(fix: ScrollFix | PartFix): string {
  const times = formatTimeRange(fix);
  return 'layer' in fix ? `${times}: ${PART_NAMES[fix.layer]}` : `${times} at ${fix.scrollY} px`;
}
