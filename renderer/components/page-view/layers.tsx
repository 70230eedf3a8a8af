import { createElement, useLayoutEffect, useMemo, useRef } from 'react';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import { wholeView, type Heat, type Panel } from '../../../shared/plots/on-page/picture.ts';
import { drawLegend, type Legend } from '../../../shared/plots/svg/legend.ts';
import type { Shape } from '../../../shared/plots/svg/shapes.ts';
import { useSize } from '../../ui/hooks.ts';

interface Rows {
  top: number;
  bottom: number;
}

/** A pixel for each cell of the rows in view, which the browser smooths as it enlarges them. */
export function HeatLayer({ heat, zoom, top, bottom }: Rows & { heat: Heat; zoom: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { columns, rows, cellPx } = heat.field;
  const first = clamp(Math.floor(top / cellPx), 0, rows - 1);
  const count = clamp(Math.ceil(bottom / cellPx), first + 1, rows) - first;
  useLayoutEffect(() => {
    const image = new ImageData(columns, count);
    const colours = new Uint32Array(heat.colours.buffer);
    const pixels = new Uint32Array(image.data.buffer);
    for (let cell = 0; cell < pixels.length; cell++) {
      pixels[cell] = colours[Math.round(heat.field.values[first * columns + cell]! * 255)]!;
    }
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  }, [heat, columns, first, count]);
  // A field with one column covers the whole width.
  const style = {
    top: first * cellPx * zoom,
    height: count * cellPx * zoom,
    width: columns === 1 ? '100%' : columns * cellPx * zoom,
  };
  return <canvas ref={canvas} className="tile heat" width={columns} height={count} style={style} />;
}

export function Shapes({
  shapes,
  top = -Infinity,
  bottom = Infinity,
}: Partial<Rows> & { shapes: readonly Shape[] }) {
  return shapes.map(
    (shape, key) =>
      shape.bottom >= top &&
      shape.top <= bottom &&
      createElement(shape.tag, { key, ...shape.attributes }, shape.text),
  );
}

const LEGEND_FONT_SIZE = 12.5;
/** Labels are sized for a slide, and can be smaller on a screen. */
const LABEL_SHRINK = 0.8;

/** Under the page, so that it hides none of it. */
export function LegendStrip({ legend }: { legend: Legend }) {
  const container = useRef<HTMLDivElement>(null);
  const { width } = useSize(container);
  const drawn = useMemo(
    () => drawLegend(legend, Math.max(200, width - 30), LEGEND_FONT_SIZE),
    [legend, width],
  );
  return (
    <div
      ref={container}
      className="legend"
      tabIndex={0}
      role="img"
      aria-label={`Legend: ${legend.title}`}
    >
      <svg width="100%" height={drawn.height + 2}>
        <Shapes shapes={drawn.shapes} />
      </svg>
    </div>
  );
}

/** `zoom` is in screen pixels per page pixel. */
export function PanelMarks({
  panel,
  size,
  zoom,
  ...rows
}: Partial<Rows> & { panel: Panel; size: Size; zoom: number }) {
  const { width, height } = size;
  const shapes = useMemo(
    () => panel.marks?.(wholeView({ width, height }, Math.max(1, LABEL_SHRINK / zoom))) ?? [],
    [panel, width, height, zoom],
  );
  return <Shapes shapes={shapes} {...rows} />;
}
