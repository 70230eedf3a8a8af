import { useLayoutEffect, useRef, useState, type PointerEvent } from 'react';
import type { Point } from '../../../../shared/common/math/geometry.ts';
import { shorten } from '../../../../shared/common/text/names.ts';

const HEIGHT_PX = 17;
const PADDING_PX = 6;
const MAX_LETTERS = 32;

interface AoiLabelProps {
  name: string;
  at: Point;
  zoom: number;
  onPress(press: PointerEvent): void;
}

/** A label at the AOI's top left, the same size at any zoom. It moves the AOI with any tool. */
export function AoiLabel({ name, at, zoom, onPress }: AoiLabelProps) {
  const text = useRef<SVGTextElement>(null);
  const [textPx, setTextPx] = useState(0);
  useLayoutEffect(() => setTextPx(text.current!.getComputedTextLength()), [name]);
  const top = at.y * zoom > HEIGHT_PX ? at.y - HEIGHT_PX / zoom : at.y;
  return (
    <g
      className="aoi-label"
      transform={`translate(${at.x} ${top}) scale(${1 / zoom})`}
      onPointerDown={onPress}
    >
      <rect x={-1} width={textPx + 2 * PADDING_PX} height={HEIGHT_PX} rx={2} />
      <text ref={text} x={PADDING_PX - 1} y={HEIGHT_PX - 4.5}>
        {shorten(name, MAX_LETTERS)}
      </text>
    </g>
  );
}
