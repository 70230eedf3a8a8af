import { useMemo, useRef } from 'react';
import { overlayHeatmap, type Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { clamp } from '../../../shared/common/math/statistics.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { HeatLayer, LegendStrip, PanelMarks } from '../../components/page-view/layers.tsx';
import { cachedUrl } from '../../state/api.ts';
import { useProject } from '../../state/project.ts';
import { useSize } from '../../ui/hooks.ts';

/** The whole picture, as large as fits but never enlarged. */
export function OverlayHeatmap({ overlay }: { overlay: Overlay }) {
  const style = studyOf(useProject()).heatmap;
  const frame = useRef<HTMLDivElement>(null);
  const room = useSize(frame);
  const { panels, legend } = useMemo(() => overlayHeatmap(overlay, style), [overlay, style]);
  const panel = panels[0]!;
  const { width, height } = overlay.likeness;
  const zoom = clamp(Math.min(room.width / width, room.height / height), 0.02, 1);
  return (
    <div className="overlay-well">
      <div ref={frame} className="overlay-frame">
        <div className="sheet" style={{ width: width * zoom, height: height * zoom }}>
          <img
            className="tile"
            src={cachedUrl(overlay.picture)}
            alt={`Heatmap of ${overlay.name}`}
          />
          {panel.heat && <HeatLayer heat={panel.heat} zoom={zoom} top={0} bottom={height} />}
          <svg className="tile" viewBox={`0 0 ${width} ${height}`} aria-hidden>
            <PanelMarks panel={panel} size={overlay.likeness} zoom={zoom} />
          </svg>
        </div>
      </div>
      {legend && style.showLegend && <LegendStrip legend={legend} />}
    </div>
  );
}
