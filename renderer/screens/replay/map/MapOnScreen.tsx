import type { Box } from '../../../../shared/common/math/boxes.ts';
import { xywhOf } from '../../../../shared/common/math/geometry.ts';
import type { CorrectionPlan } from '../../../../shared/correction/plan.ts';
import type { ScreenRegion } from '../../../../shared/correction/segment-gaze/regions.ts';
import type { Part } from '../../../../shared/screen-map/part.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { classOfPart, labelOfPart } from './labels.ts';
import { pathOfBoxes } from './paths.ts';
import { useRegions } from './useRegions.ts';

interface MapOnScreenProps {
  plan: CorrectionPlan;
  playhead: Playhead;
  /** CSS pixels per screen pixel. */
  zoom: number;
  onPick?(part: Part): void;
}

const TAG_HEIGHT_PX = 16;
const TAG_PADDING_PX = 6;
const LETTER_PX = 6.4;

/** Drawn in the first box that is large enough. A small part has only its colour and tooltip. */
function Tag({ text, boxes, zoom }: { text: string; boxes: Box[]; zoom: number }) {
  const width = text.length * LETTER_PX + 2 * TAG_PADDING_PX;
  const room = boxes.find(
    ({ left, top, right, bottom }) =>
      (right - left) * zoom >= width && (bottom - top) * zoom >= TAG_HEIGHT_PX * 0.75,
  );
  if (!room) return null;
  return (
    <g className="map-tag" transform={`translate(${room.left} ${room.top}) scale(${1 / zoom})`}>
      <rect width={width} height={TAG_HEIGHT_PX} />
      <text x={width / 2} y={12}>
        {text}
      </text>
    </g>
  );
}

function labelOf({ origin, part }: ScreenRegion): string {
  return origin === 'area' ? 'Fixed area' : labelOfPart(part);
}

/** The parts other than the main content, drawn over the video. */
export function MapOnScreen({ plan, playhead, zoom, onPick }: MapOnScreenProps) {
  const regions = useRegions(playhead, plan).filter(({ origin }) => origin !== 'main');
  return regions.toReversed().map((region, index) => {
    const { origin, part, boxes } = region;
    // A fixed area belongs to the page and overrides any fix, so it is changed under Pages.
    const pick = origin === 'part' && onPick ? () => onPick(part) : undefined;
    return (
      <g key={index} className={`${classOfPart(part)} ${pick ? 'is-pickable' : ''}`}>
        <path className="wash" d={pathOfBoxes(boxes)} onClick={pick}>
          <title>{pick ? `${labelOf(region)}. Click to fix it.` : labelOf(region)}</title>
        </path>
        <rect className="edge" {...xywhOf(part.rect)} />
        <Tag text={labelOf(region)} boxes={boxes} zoom={zoom} />
      </g>
    );
  });
}
