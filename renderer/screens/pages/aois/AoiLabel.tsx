import type { PointerEvent } from 'react';
import { boxOfAoi, type Aoi } from '../../../../shared/aois/aoi.ts';
import type { Point, Size } from '../../../../shared/common/math/geometry.ts';
import { shorten } from '../../../../shared/common/text/names.ts';
import { wholeView } from '../../../../shared/plots/on-page/picture.ts';
import { placeLabels } from '../../../../shared/plots/on-page/place-labels.ts';
import { BOLD, textWidth } from '../../../../shared/plots/svg/text.ts';

const FONT_SIZE = 12;
const HEIGHT_PX = 17;
const PADDING_PX = 5;
const MAX_LETTERS = 32;

/** Positions are screen pixels from the AOI's top left, so that the label follows a drag. */
export interface EditorLabel extends Point {
  text: string;
  leader?: Point[];
}

function widthOf(text: string): number {
  return textWidth(text, FONT_SIZE, BOLD) + 2 * PADDING_PX;
}

/** The name where it hides no other AOI, or else the number. Undefined where neither has room. */
export function editorLabels(
  aois: readonly Aoi[],
  page: Size,
  zoom: number,
): (EditorLabel | undefined)[] {
  const requests = aois.map((aoi, index) => ({
    area: boxOfAoi(aoi),
    forms: [shorten(aoi.name, MAX_LETTERS), String(index + 1)].map((text) => ({
      text,
      width: widthOf(text) / zoom,
      height: HEIGHT_PX / zoom,
    })),
  }));
  return placeLabels(requests, wholeView(page).box).map((placed, index) => {
    if (!placed) return undefined;
    const { left, top } = requests[index]!.area;
    const fromCorner = ({ x, y }: Point) => ({ x: (x - left) * zoom, y: (y - top) * zoom });
    const { form, box, leader } = placed;
    return {
      text: form.text,
      ...fromCorner({ x: box.left, y: box.top }),
      leader: leader?.map(fromCorner),
    };
  });
}

interface AoiLabelProps {
  label: EditorLabel | undefined;
  at: Point;
  zoom: number;
  onPress(press: PointerEvent): void;
}

/** The same size at any zoom. It moves the AOI with any tool. */
export function AoiLabel({ label, at, zoom, onPress }: AoiLabelProps) {
  if (!label) return null;
  const { text, x, y, leader } = label;
  return (
    <g
      className="aoi-label"
      transform={`translate(${at.x} ${at.y}) scale(${1 / zoom})`}
      onPointerDown={onPress}
    >
      {leader && <polyline points={leader.map((end) => `${end.x},${end.y}`).join(' ')} />}
      <rect x={x} y={y} width={widthOf(text)} height={HEIGHT_PX} rx={2} />
      <text x={x + widthOf(text) / 2} y={y + HEIGHT_PX - 4.5} textAnchor="middle">
        {text}
      </text>
    </g>
  );
}
