import { createElement, useLayoutEffect, useRef } from 'react';
import { clamp } from '../../shared/math/statistics.ts';
import { drawLegend } from '../../shared/pictures/legend.ts';
import type { Heat, Legend } from '../../shared/pictures/picture.ts';
import type { Shape } from '../../shared/pictures/shapes.ts';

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
  // A field of one column stands for the whole width.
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

export function LegendCard({ legend }: { legend: Legend }) {
  const { width, height, shapes } = drawLegend(legend);
  return (
    <svg
      className="legend"
      role="img"
      aria-label={`Legend: ${legend.title}`}
      viewBox={`0 0 ${width} ${height}`}
      width={width * 0.8}
    >
      <Shapes shapes={shapes} />
    </svg>
  );
}
