import { useEffect, useEffectEvent, useLayoutEffect, useState, type RefObject } from 'react';
import type { Size } from '../../shared/common/math/geometry.ts';

export function useSize(ref: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current!;
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref]);
  return size;
}

export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  const handle = useEffectEvent(listener);
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener(type, (event) => handle(event), { signal: listening.signal });
    return () => listening.abort();
  }, [type]);
}

/** React's own wheel listeners are passive, and so cannot stop the page from zooming. */
export function useWheel(
  ref: RefObject<HTMLElement | null>,
  onWheel: (event: WheelEvent) => void,
): void {
  const handle = useEffectEvent(onWheel);
  useEffect(() => {
    const listening = new AbortController();
    ref.current!.addEventListener('wheel', (event) => handle(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, [ref]);
}

/** Sizes a canvas for the screen's density and returns its context, cleared and in CSS pixels. */
export function prepareCanvas(
  canvas: HTMLCanvasElement,
  { width, height }: Size,
): CanvasRenderingContext2D {
  const [deviceWidth, deviceHeight] = [width, height].map((px) =>
    Math.round(px * devicePixelRatio),
  );
  if (canvas.width !== deviceWidth) canvas.width = deviceWidth!;
  if (canvas.height !== deviceHeight) canvas.height = deviceHeight!;
  const context = canvas.getContext('2d')!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}
