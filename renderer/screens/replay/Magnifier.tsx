import { useEffect, useRef, type ReactNode } from 'react';
import {
  rectHeight,
  rectWidth,
  type Point,
  type Size,
} from '../../../shared/common/math/geometry.ts';
import { isOnPage } from '../../../shared/correction/place-fixations.ts';
import { placeAt } from '../../../shared/correction/place.ts';
import { gazeAt } from '../../../shared/gaze/samples/gaze-at.ts';
import { pageSize } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { Tiles } from '../../components/page-view/tiles.tsx';
import { useTime, type Playhead } from '../../components/video/playhead.ts';
import { useScreenPicture } from '../../state/queries.ts';
import { prepareCanvas, useSize } from '../../ui/hooks.ts';
import { FRAME_ROUNDING_MS } from './map/useStep.ts';
import { useShownPage } from './model/useShownPage.ts';
import type { Replay, ReplaySegment } from './model/useReplay.ts';

interface MagnifierProps {
  replay: Replay;
  selected: ReplaySegment | undefined;
  playhead: Playhead;
}

function Lens({
  title,
  emptyText,
  children,
}: {
  title: string;
  emptyText: string;
  children: ((size: Size) => ReactNode) | undefined;
}) {
  const lens = useRef<HTMLDivElement>(null);
  const size = useSize(lens);
  return (
    <div
      ref={lens}
      className={`lens ${children ? 'has-gaze' : ''}`}
      role="img"
      aria-label={`${title} around the gaze, at full size`}
    >
      {children ? children(size) : <p className="hint">{emptyText}</p>}
      <span className="lens-title">{title}</span>
    </div>
  );
}

function ScreenAround({
  at,
  size,
  replay,
  playhead,
}: Omit<MagnifierProps, 'selected'> & { at: Point; size: Size }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const picture = useScreenPicture(replay.recording).data;
  const { screen } = replay;
  useEffect(() => {
    function draw() {
      const { video } = playhead;
      if (!video?.videoWidth || !picture) return;
      const [left, top] = [Math.round(size.width / 2 - at.x), Math.round(size.height / 2 - at.y)];
      const source = [picture[0], picture[1], rectWidth(picture), rectHeight(picture)] as const;
      prepareCanvas(canvas.current!, size).drawImage(
        video,
        ...source,
        left,
        top,
        screen.width,
        screen.height,
      );
    }
    draw();
    return playhead.subscribe(draw);
  }, [playhead, picture, screen, size, at.x, at.y]);
  return <canvas ref={canvas} style={size} />;
}

function PageAround({ at, size, page }: { at: Point; size: Size; page: Page }) {
  const position = {
    left: Math.round(size.width / 2 - at.x),
    top: Math.round(size.height / 2 - at.y),
  };
  return (
    <div className="lens-page" style={{ ...position, ...pageSize(page) }}>
      <Tiles page={page} zoom={1} top={at.y - size.height} bottom={at.y + size.height} />
    </div>
  );
}

/** The screen and the page around the gaze. Where the correction is right, both show the same word. */
export function Magnifier({ replay, selected, playhead }: MagnifierProps) {
  const timeMs = useTime(playhead) + FRAME_ROUNDING_MS;
  const { page, plan: shownPlan } = useShownPage(replay, selected, playhead);
  const plan = selected && playhead.isWithin(selected.segment) ? shownPlan : undefined;
  const gaze = gazeAt(replay.data, replay.recording, timeMs);
  const placed = gaze && plan && placeAt(gaze, timeMs, plan);
  const onPage = placed && isOnPage(placed) ? placed : undefined;
  return (
    <div className="loupe">
      <Lens title="Screen" emptyText="No gaze">
        {gaze &&
          ((size) => <ScreenAround at={gaze} size={size} replay={replay} playhead={playhead} />)}
      </Lens>
      <Lens title="Page" emptyText={gaze ? 'No position on the page' : 'No gaze'}>
        {onPage && page && ((size) => <PageAround at={onPage} size={size} page={page} />)}
      </Lens>
    </div>
  );
}
