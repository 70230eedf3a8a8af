import { boxOf, subtract } from '../../../../shared/common/math/boxes.ts';
import { moveRect, xywhOf, type PixelRect } from '../../../../shared/common/math/geometry.ts';
import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import { pageBoxesOf, shownBoxes } from '../../../../shared/correction/segment-gaze/regions.ts';
import { hasPagePosition, type Part } from '../../../../shared/screen-map/part.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { classOfPart } from './labels.ts';
import { pathOfBoxes } from './paths.ts';
import { useRegions } from './useRegions.ts';

interface MapOnPageProps {
  plan: CorrectionPlan;
  playhead: Playhead;
  /** The main content, where its offset is known. */
  main: Part | undefined;
  pageWidth: number;
}

function pageRectOf({ rect, shiftX, shiftY }: Part): PixelRect {
  return moveRect(rect, shiftX, shiftY);
}

/** A scrollbar makes the viewport wider than the page. */
function withinWidth([left, top, right, bottom]: PixelRect, pageWidth: number): PixelRect {
  return [left, top, Math.max(left, Math.min(right, pageWidth - 1)), bottom];
}

/** Outlines the viewport and each part on the page, and shades what is covered on the screen. */
export function MapOnPage({ plan, playhead, main, pageWidth }: MapOnPageProps) {
  const regions = useRegions(playhead, plan);
  const parts = regions.filter(({ origin, part }) => origin !== 'main' && hasPagePosition(part));
  const viewport = main && withinWidth(pageRectOf(main), pageWidth);
  const hidden = viewport ? shownBoxes(regions).reduce(subtract, [boxOf(viewport)]) : [];
  return (
    <g pointerEvents="none">
      <path className="map-hidden" d={pathOfBoxes(hidden)} />
      {viewport && <rect className={`viewport ${main.status ?? 'ok'}`} {...xywhOf(viewport)} />}
      {parts.map((region, index) => (
        <g key={index} className={classOfPart(region.part)}>
          <path className="wash" d={pathOfBoxes(pageBoxesOf(region))} />
          <rect className="edge" {...xywhOf(pageRectOf(region.part))} />
        </g>
      ))}
    </g>
  );
}
