import type { Size } from '../../common/math/geometry.ts';
import { roundTo } from '../../common/math/statistics.ts';

/** An SVG element as data, so that the app and the exporter draw the same thing. */
export interface Shape {
  tag: 'circle' | 'line' | 'rect' | 'text' | 'path';
  attributes: Record<string, string | number>;
  text?: string;
  /** The rows that it touches. Tall pages are drawn a part at a time. */
  top: number;
  bottom: number;
}

export type Style = Shape['attributes'];

/** Shapes to the right of and below the origin. */
export interface Drawing extends Size {
  shapes: Shape[];
}

export const INK = '#1c2128';
export const MUTED = '#545e6a';
export const GRID = '#e3e7ec';
export const FRAME = '#b8bec6';
const FONT_FAMILY = 'Inter Variable, Inter, Segoe UI, Helvetica, Arial, sans-serif';

export function circle(x: number, y: number, radius: number, style: Style): Shape {
  return {
    tag: 'circle',
    attributes: { cx: x, cy: y, r: radius, ...style },
    top: y - radius - 3,
    bottom: y + radius + 3,
  };
}

export function line(x1: number, y1: number, x2: number, y2: number, style: Style): Shape {
  return {
    tag: 'line',
    attributes: { x1, y1, x2, y2, ...style },
    top: Math.min(y1, y2) - 3,
    bottom: Math.max(y1, y2) + 3,
  };
}

export function rect(x: number, y: number, width: number, height: number, style: Style): Shape {
  return {
    tag: 'rect',
    attributes: { x, y, width, height, ...style },
    top: y - 3,
    bottom: y + height + 3,
  };
}

export function path(d: string, style: Style, top = -Infinity, bottom = Infinity): Shape {
  return { tag: 'path', attributes: { d, ...style }, top, bottom };
}

export function moved(shapes: readonly Shape[], dx: number, dy: number): Shape[] {
  return shapes.map(({ attributes, top, bottom, ...rest }) => {
    const transform = `translate(${dx} ${dy}) ${attributes.transform ?? ''}`.trim();
    return {
      ...rest,
      attributes: { ...attributes, transform },
      top: top + dy,
      bottom: bottom + dy,
    };
  });
}

export function label(x: number, y: number, text: string, style: Style = {}): Shape {
  const attributes = { x, y, fill: INK, fontSize: 15, fontFamily: FONT_FAMILY, ...style };
  return {
    tag: 'text',
    attributes,
    text,
    top: y - attributes.fontSize * 1.5,
    bottom: y + attributes.fontSize,
  };
}

/**
 * Escapes text and attributes for both HTML and SVG. Characters that XML does not allow are
 * removed, because one of them makes a whole picture invalid.
 */
export function escapeMarkup(text: string): string {
  return text
    .replaceAll(/[^\P{Cc}\t\n]|[\p{Cs}\p{Noncharacter_Code_Point}]/gu, '')
    .replaceAll(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export function shapeToSvg({ tag, attributes, text = '' }: Shape): string {
  const pairs = Object.entries(attributes).map(([name, value]) => {
    const hyphenated = name.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    const written = typeof value === 'number' ? roundTo(value, 3) : escapeMarkup(value);
    return `${hyphenated}="${written}"`;
  });
  return `<${tag} ${pairs.join(' ')}>${escapeMarkup(text)}</${tag}>`;
}
