import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { xywhOf, type Point, type PixelRect } from '../../../shared/common/math/geometry.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import {
  screenOf,
  viewportOf,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';
import { IconButton } from '../../ui/Button.tsx';
import { EditableBox, rectOf, type XYWH } from '../../ui/EditableBox.tsx';
import { useSize } from '../../ui/hooks.ts';

interface ViewportEditorProps {
  calibration: Calibration;
  screenshotUrl: string | undefined;
  onChange(viewport: PixelRect): unknown;
}

/** Screen pixels across the magnifier. */
const MAGNIFIED_PX = 24;
const NUDGES = [
  ['left', ArrowLeft, -1, 0],
  ['up', ArrowUp, 0, -1],
  ['down', ArrowDown, 0, 1],
  ['right', ArrowRight, 1, 0],
] as const;

interface MagnifierProps {
  name: string;
  at: Point;
  picture: ReactNode;
  onNudge(dx: number, dy: number): unknown;
}

function Magnifier({ name, at, picture, onNudge }: MagnifierProps) {
  const half = MAGNIFIED_PX / 2;
  return (
    <div className="magnifier">
      <svg
        className="screen-picture"
        role="img"
        aria-label={`${name}, magnified`}
        viewBox={`${at.x - half} ${at.y - half} ${MAGNIFIED_PX} ${MAGNIFIED_PX}`}
      >
        {picture}
      </svg>
      <div className="stack tight">
        <strong>{name}</strong>
        <span className="hint">
          {at.x}, {at.y}
        </span>
        <div className="row tight">
          {NUDGES.map(([direction, icon, dx, dy]) => (
            <IconButton
              key={direction}
              icon={icon}
              isRepeatable
              label={`${name}: one pixel ${direction}`}
              onClick={() => onNudge(dx, dy)}
            />
          ))}
        </div>
      </div>
    </div>
  );
}

export function ViewportEditor({ calibration, screenshotUrl, onChange }: ViewportEditorProps) {
  const container = useRef<HTMLDivElement>(null);
  const available = useSize(container);
  const screen = screenOf(calibration);
  const zoom = Math.max(
    0.01,
    Math.min(available.width / screen.width, available.height / screen.height) * 0.94,
  );
  const [dragged, setDragged] = useState<XYWH>();
  const viewport = dragged ? rectOf(dragged) : viewportOf(calibration);
  const [left, top, right, bottom] = viewport;

  function commit(next: PixelRect) {
    setDragged(undefined);
    onChange(
      next.map((px, side) =>
        clamp(px, 0, (side % 2 ? screen.height : screen.width) - 1),
      ) as PixelRect,
    );
  }

  const backdrop = screenshotUrl ? (
    <image href={screenshotUrl} preserveAspectRatio="none" {...screen} />
  ) : (
    <rect className="blank-screen" {...screen} />
  );
  const magnified = (
    <>
      {backdrop}
      <rect className="viewport-edge" {...xywhOf(viewport)} />
    </>
  );

  return (
    <div className="pane">
      <div ref={container} className="video-frame">
        <svg
          className="whole-screen"
          role="img"
          aria-label="The viewport on the screen"
          viewBox={`0 0 ${screen.width} ${screen.height}`}
          width={screen.width * zoom}
          height={screen.height * zoom}
        >
          {backdrop}
          <EditableBox
            box={xywhOf(viewportOf(calibration))}
            zoom={zoom}
            label="Viewport"
            isSelected
            onDrag={setDragged}
            onCommit={(box) => commit(rectOf(box))}
          />
        </svg>
      </div>
      <div className="magnifiers">
        <Magnifier
          name="Top left"
          at={{ x: left, y: top }}
          picture={magnified}
          onNudge={(dx, dy) => commit([left + dx, top + dy, right, bottom])}
        />
        <Magnifier
          name="Bottom right"
          at={{ x: right, y: bottom }}
          picture={magnified}
          onNudge={(dx, dy) => commit([left, top, right + dx, bottom + dy])}
        />
      </div>
    </div>
  );
}
