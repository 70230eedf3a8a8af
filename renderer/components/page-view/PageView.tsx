import { Maximize2, ZoomIn, ZoomOut } from 'lucide-react';
import {
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { clamp } from '../../../shared/common/math/statistics.ts';
import type { Panel } from '../../../shared/plots/on-page/picture.ts';
import { pageSize } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { IconButton } from '../../ui/Button.tsx';
import { startDrag } from '../../ui/drag.ts';
import { useSize, useWheel } from '../../ui/hooks.ts';
import { HeatLayer, PanelMarks } from './layers.tsx';
import { Tiles } from './tiles.tsx';

export interface Visible {
  /** CSS pixels per page pixel. */
  zoom: number;
  top: number;
  bottom: number;
}

interface PageViewProps {
  page: Page;
  /** One copy of the page is shown for each. */
  panels?: Panel[];
  /** A page row to bring to the middle whenever it changes. */
  centreY?: number;
  /** The same for a column, where the page is zoomed wider than the view. */
  centreX?: number;
  /** SVG in page pixels. */
  children?(visible: Visible): ReactNode;
  /** Without it, dragging the background pans. */
  onPress?(event: PointerEvent<SVGSVGElement>): void;
}

const MARGIN_PX = 12;
const MAX_ZOOM = 3;
const ZOOM_STEP = 1.4;
/** The drawn rows change only when the view has moved this far, which keeps scrolling smooth. */
const BAND_PX = 300;
const ONE_EMPTY_PANEL: Panel[] = [{}];

/** A page that zooms and pans. Only the rows near the view are in the document. */
export function PageView({
  page,
  panels = ONE_EMPTY_PANEL,
  centreX,
  centreY,
  children,
  onPress,
}: PageViewProps) {
  const container = useRef<HTMLDivElement>(null);
  const anchor = useRef<{ x: number; y: number; pageX: number; pageY: number }>(null);
  const view = useSize(container);
  const [chosenZoom, setChosenZoom] = useState<number>();
  const [band, setBand] = useState(0);
  const size = pageSize(page);
  const fitZoom = clamp(
    (view.width - (panels.length + 1) * MARGIN_PX) / panels.length / size.width,
    0.02,
    1,
  );
  const zoom = chosenZoom ?? fitZoom;
  const top = Math.max(0, ((band - 1) * BAND_PX) / zoom);
  const bottom = Math.max(
    top + 1,
    Math.min(size.height, ((band + 2) * BAND_PX + view.height) / zoom),
  );

  /** Zooms around a point of the view, which stays at the same page position. */
  function zoomTo(next: number | undefined, x = view.width / 2, y = view.height / 2) {
    const { scrollLeft, scrollTop, firstElementChild } = container.current!;
    const sheetLeft = (firstElementChild as HTMLElement).offsetLeft;
    const allowed = next && clamp(next, Math.min(fitZoom, view.height / size.height), MAX_ZOOM);
    if ((allowed ?? fitZoom) !== zoom)
      anchor.current = {
        x,
        y,
        pageX: (scrollLeft + x - sheetLeft) / zoom,
        pageY: (scrollTop + y - MARGIN_PX) / zoom,
      };
    setChosenZoom(allowed);
  }

  useLayoutEffect(() => {
    const element = container.current!;
    const held = anchor.current;
    anchor.current = null;
    if (held)
      element.scrollTo(
        held.pageX * zoom + MARGIN_PX - held.x,
        held.pageY * zoom + MARGIN_PX - held.y,
      );
    else if (centreY !== undefined)
      element.scrollTop = centreY * zoom + MARGIN_PX - view.height / 2;
    setBand(Math.floor(element.scrollTop / BAND_PX));
  }, [zoom, centreY, view.height]);

  // Zooming has its own anchor, so only a new column moves the view sideways.
  const centreOnColumn = useEffectEvent((pageX: number) => {
    container.current!.scrollLeft = pageX * zoom + MARGIN_PX - view.width / 2;
  });
  useLayoutEffect(() => {
    if (centreX !== undefined) centreOnColumn(centreX);
  }, [centreX]);

  useWheel(container, (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const box = container.current!.getBoundingClientRect();
    zoomTo(
      zoom * Math.exp(-clamp(event.deltaY, -100, 100) / 300),
      event.clientX - box.left,
      event.clientY - box.top,
    );
  });

  function pan(press: PointerEvent) {
    const { scrollLeft, scrollTop } = container.current!;
    startDrag(press, {
      onMove: ({ clientX, clientY }) =>
        container.current?.scrollTo(
          scrollLeft + press.clientX - clientX,
          scrollTop + press.clientY - clientY,
        ),
    });
  }

  const sheets = panels.map((panel, index) => (
    <div
      key={index}
      className="sheet"
      style={{ width: size.width * zoom, height: size.height * zoom }}
    >
      <Tiles page={page} zoom={zoom} top={top} bottom={bottom} />
      {panel.heat && <HeatLayer heat={panel.heat} zoom={zoom} top={top} bottom={bottom} />}
      <svg
        className={`tile ${onPress ? 'is-drawing' : 'is-panning'}`}
        viewBox={`0 ${top} ${size.width} ${bottom - top}`}
        preserveAspectRatio="none"
        style={{ top: top * zoom, height: (bottom - top) * zoom }}
        onPointerDown={onPress ?? pan}
      >
        <PanelMarks panel={panel} size={size} zoom={zoom} top={top} bottom={bottom} />
        {children?.({ zoom, top, bottom })}
      </svg>
      {panel.title && <span className="sheet-title">{panel.title}</span>}
    </div>
  ));
  return (
    <div className="page-view">
      <div
        ref={container}
        className="page-frame"
        tabIndex={0}
        role="group"
        aria-label={`The page ${page.name}`}
        style={{ padding: MARGIN_PX, gap: MARGIN_PX }}
        onScroll={(event) => setBand(Math.floor(event.currentTarget.scrollTop / BAND_PX))}
      >
        {view.width > 0 && sheets}
      </div>
      <div className="zoom-tools">
        <IconButton
          icon={ZoomOut}
          label="Zoom the page out"
          isRepeatable
          onClick={() => zoomTo(zoom / ZOOM_STEP)}
        />
        <span>{Math.round(zoom * 100)}%</span>
        <IconButton
          icon={ZoomIn}
          label="Zoom the page in"
          isRepeatable
          onClick={() => zoomTo(zoom * ZOOM_STEP)}
        />
        <IconButton
          icon={Maximize2}
          label="Fit the page's width"
          onClick={() => zoomTo(undefined)}
        />
      </div>
    </div>
  );
}
