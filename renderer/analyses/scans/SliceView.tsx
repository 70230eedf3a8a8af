import { useLayoutEffect, useRef, type KeyboardEvent, type MouseEvent } from 'react';
import {
  axesIn,
  sliceGeometry,
  PLANES,
  sliceAffine,
  slicePixels,
  sliceTitle,
  voxelInSlice,
  type SliceScene,
} from '../../../shared/analyses/scans/images/slices.ts';
import { isInside, type Triple } from '../../../shared/analyses/scans/images/space.ts';

const STEPS: Record<string, [across: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowDown: [0, -1],
  ArrowUp: [0, 1],
};

interface SliceProps {
  scene: SliceScene;
  greys: [number, number];
  areSidesKnown: boolean;
  axis: number;
  slice: number;
  cursor: Triple;
  onCursor(voxel: Triple): void;
}

export function SliceView({
  scene,
  greys,
  areSidesKnown,
  axis,
  slice,
  cursor,
  onCursor,
}: SliceProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, aspect, sides } = sliceGeometry(scene.space, axis);
  const [across, up] = axesIn(axis).map((own) => cursor[own]!) as [number, number];
  const title = sliceTitle(scene.space, axis, slice);

  useLayoutEffect(() => {
    const pixels = new ImageData(slicePixels(scene, greys, axis, slice), width, height);
    canvas.current!.getContext('2d')!.putImageData(pixels, 0, 0);
  }, [scene, greys, axis, slice, width, height]);

  function moveTo(a: number, b: number) {
    const voxel = voxelInSlice(sliceAffine(axis, slice), a, b);
    if (isInside(scene.space, voxel)) onCursor(voxel);
  }

  function point({ clientX, clientY }: MouseEvent) {
    const box = canvas.current!.getBoundingClientRect();
    moveTo(
      Math.floor(((clientX - box.left) / box.width) * width),
      Math.floor(((box.bottom - clientY) / box.height) * height),
    );
  }

  function step(event: KeyboardEvent) {
    const steps = STEPS[event.key];
    if (!steps) return;
    event.preventDefault();
    moveTo(across + steps[0], up + steps[1]);
  }

  const cursorBox = {
    left: `${(100 * across) / width}%`,
    bottom: `${(100 * up) / height}%`,
    width: `${100 / width}%`,
    height: `${100 / height}%`,
  };
  return (
    <figure className="scan-slice">
      <figcaption>{title}</figcaption>
      <div style={{ aspectRatio: aspect }}>
        <canvas
          ref={canvas}
          width={width}
          height={height}
          role="img"
          tabIndex={0}
          aria-label={`${PLANES[axis]} slice, ${title}`}
          onClick={point}
          onKeyDown={step}
        />
        {cursor[axis] === slice && <span className="scan-cursor" style={cursorBox} />}
        {Object.entries(sides).map(([side, letter]) => (
          <span key={side} className={`scan-side ${side}`}>
            {areSidesKnown ? letter : '?'}
          </span>
        ))}
      </div>
    </figure>
  );
}
