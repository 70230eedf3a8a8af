import { useState, type PointerEvent, type ReactNode } from 'react';
import type { Point, PixelRect, Size } from '../../shared/common/math/geometry.ts';
import { startSvgDrag } from './drag.ts';
import { NumberField } from './fields.tsx';

export type XYWH = Point & Size;

const GRIP_PX = 9;

/** A square to drag by, the same size on screen at any zoom. */
export function Grip({
  at,
  zoom,
  onPress,
}: {
  at: Point;
  zoom: number;
  onPress(press: PointerEvent): void;
}) {
  const size = GRIP_PX / zoom;
  return (
    <rect
      className="grip"
      x={at.x - size / 2}
      y={at.y - size / 2}
      width={size}
      height={size}
      onPointerDown={onPress}
    />
  );
}

export function boxBetween(a: Point, b: Point): XYWH {
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: Math.max(1, Math.abs(a.x - b.x)),
    height: Math.max(1, Math.abs(a.y - b.y)),
  };
}

export function rectOf({ x, y, width, height }: XYWH): PixelRect {
  return [x, y, x + width - 1, y + height - 1];
}

/** Holds a value while it is dragged, and commits it on release. */
export function useDragged<Value>(onCommit: (value: Value) => unknown) {
  const [dragged, setDragged] = useState<Value>();
  function drag(press: PointerEvent, valueAt: (from: Point, to: Point) => Value) {
    startSvgDrag(press, {
      onMove: ({ from, to }) => setDragged(valueAt(from, to)),
      onEnd({ from, to }, didMove) {
        setDragged(undefined);
        if (didMove) onCommit(valueAt(from, to));
      },
    });
  }
  return [dragged, drag] as const;
}

interface EditableBoxProps {
  box: XYWH;
  /** CSS pixels per unit of the SVG. */
  zoom: number;
  label?: string;
  isEllipse?: boolean;
  /**
   * Replaces the plain label. It gets the box's current corner and a handler that moves the box.
   */
  renderLabel?(at: Point, move: (press: PointerEvent) => void): ReactNode;
  isSelected: boolean;
  canResize?: boolean;
  onSelect?(): void;
  onDrag?(box: XYWH): void;
  onCommit(box: XYWH): unknown;
}

function RegionLabel({ at, zoom, children }: { at: Point; zoom: number; children: string }) {
  return (
    <text
      x={at.x + 7 / zoom}
      y={at.y + (at.y * zoom > 20 ? -5 : 16) / zoom}
      fontSize={12 / zoom}
      strokeWidth={3 / zoom}
    >
      {children}
    </text>
  );
}

/** A rectangle or ellipse in an SVG, moved by its inside and resized by its corners. */
export function EditableBox(props: EditableBoxProps) {
  const { box, zoom, label, isEllipse, isSelected, canResize = true } = props;
  const [dragged, drag] = useDragged(props.onCommit);
  const { x, y, width, height } = dragged ?? box;
  const corners = [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];

  function change(press: PointerEvent, boxAt: (dx: number, dy: number) => XYWH) {
    props.onSelect?.();
    drag(press, (from, to) => {
      const next = boxAt(to.x - from.x, to.y - from.y);
      props.onDrag?.(next);
      return next;
    });
  }

  const move = (press: PointerEvent) =>
    change(press, (dx, dy) => ({ ...box, x: x + dx, y: y + dy }));
  const grips = corners.map((corner, index) => {
    const opposite = corners[(index + 2) % 4]!;
    const resize = (press: PointerEvent) =>
      change(press, (dx, dy) => boxBetween(opposite, { x: corner.x + dx, y: corner.y + dy }));
    return <Grip key={index} at={corner} zoom={zoom} onPress={resize} />;
  });

  return (
    <g className={`region ${isSelected ? 'is-selected' : ''}`}>
      <rect
        className="outline"
        x={x}
        y={y}
        width={width}
        height={height}
        rx={isEllipse ? width / 2 : 0}
        ry={isEllipse ? height / 2 : 0}
        onPointerDown={move}
      />
      {label && (
        <RegionLabel at={{ x, y }} zoom={zoom}>
          {label}
        </RegionLabel>
      )}
      {props.renderLabel?.({ x, y }, move)}
      {isSelected && canResize && grips}
    </g>
  );
}

export function BoxFields({ box, onCommit }: { box: XYWH; onCommit(box: XYWH): unknown }) {
  const set = (field: keyof XYWH) => (value: number) => void onCommit({ ...box, [field]: value });
  return (
    <div className="columns">
      <NumberField label="Left" value={box.x} onCommit={set('x')} />
      <NumberField label="Top" value={box.y} onCommit={set('y')} />
      <NumberField label="Width" value={box.width} min={1} onCommit={set('width')} />
      <NumberField label="Height" value={box.height} min={1} onCommit={set('height')} />
    </div>
  );
}
