import { useMemo, useState } from 'react';
import {
  greyRange,
  MAP_COLOURS,
  montageSlices,
  peakOf,
  PLANES,
  type SliceScene,
} from '../../../shared/analyses/scans/images/slices.ts';
import {
  indexOf,
  transform,
  triple,
  type Triple,
} from '../../../shared/analyses/scans/images/space.ts';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import type { FigureRequest } from '../../../shared/export/figures/options.ts';
import { FigureButton, type FigureProps } from '../../components/figures/FigureDialog.tsx';
import { ChartView } from '../../components/plug-in/ChartView.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { Switch } from '../../ui/Tabs.tsx';
import { scansApi } from './api.ts';
import { SliceView } from './SliceView.tsx';

const MONTAGE_SLICES = 12;
const LAYOUTS = [
  ['slices', 'Slices'],
  ['axial', 'Axial montage'],
  ['coronal', 'Coronal montage'],
  ['sagittal', 'Sagittal montage'],
] as const;

function Series(request: { participantId: string; worldMm: Triple }) {
  const query = useAnalysis(['scan-series', request], () => scansApi.scansSeries.mutate(request));
  return query.data ? (
    <ChartView chart={query.data} height={220} />
  ) : (
    <AnalysisState query={query} />
  );
}

function Legend({ threshold, most }: NonNullable<SliceScene['map']>) {
  return (
    <span className="row hint">
      {threshold}
      <span
        className="scan-legend"
        style={{ background: `linear-gradient(to right, ${MAP_COLOURS.join()})` }}
      />
      {most}
    </span>
  );
}

interface ViewerProps {
  participantId: string;
  scene: SliceScene;
  areSidesKnown: boolean;
  makeFigure(request: FigureRequest, axis: number): ReturnType<FigureProps['make']>;
}

export function Viewer({ participantId, scene, areSidesKnown, makeFigure }: ViewerProps) {
  const { space, background, map } = scene;
  const [layout, setLayout] = useState<(typeof LAYOUTS)[number][0]>('slices');
  const [chosen, setCursor] = useState<Triple>();
  const peak = useMemo(() => peakOf(scene), [scene]);
  const cursor = chosen ?? peak ?? triple((axis) => space.shape[axis]! >> 1);
  const greys = useMemo(() => greyRange(background), [background]);
  const montage = useMemo(() => {
    if (layout === 'slices') return undefined;
    const axis = PLANES.indexOf(layout);
    return montageSlices(scene, axis, MONTAGE_SLICES).map((slice) => ({ axis, slice }));
  }, [scene, layout]);
  const cuts = montage ?? cursor.map((slice, axis) => ({ axis, slice }));
  const worldMm = transform(space.affine, cursor);
  const value = map?.values[indexOf(space, cursor)];

  return (
    <>
      <div className="row wrap">
        <Switch label="Layout" value={layout} options={LAYOUTS} onChange={setLayout} />
        <output aria-label="Cursor">
          {worldMm.map(Math.round).join(', ')} mm
          {value !== undefined && `: ${Number.isNaN(value) ? 'no result' : roundTo(value, 3)}`}
        </output>
        <span className="grow" />
        {map && <Legend {...map} />}
        <FigureButton
          label="Figure…"
          stem="montage"
          make={(request) =>
            makeFigure(request, PLANES.indexOf(layout === 'slices' ? 'axial' : layout))
          }
        />
      </div>
      <div className={montage ? 'scan-slices montage' : 'scan-slices'}>
        {cuts.map((cut, at) => (
          <SliceView
            key={at}
            {...cut}
            {...{ scene, greys, areSidesKnown, cursor }}
            onCursor={setCursor}
          />
        ))}
      </div>
      <Series participantId={participantId} worldMm={worldMm} />
    </>
  );
}
