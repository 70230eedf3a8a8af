import { useMemo, useRef } from 'react';
import { pack } from '../../../shared/common/pack.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import { drawChart } from '../../../shared/plots/charts/draw-chart.ts';
import { api } from '../../state/api.ts';
import { useSize } from '../../ui/hooks.ts';
import { FigureButton } from '../figures/FigureDialog.tsx';
import { Shapes } from '../page-view/layers.tsx';

/** The button is next to the title. */
const BUTTON_WIDTH_PX = 100;

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

export function ChartView({ chart, height = 320 }: { chart: Chart; height?: number }) {
  const container = useRef<HTMLDivElement>(null);
  const { width } = useSize(container);
  const shapes = useMemo(
    () => (width > 100 ? drawChart(chart, { width, height }, BUTTON_WIDTH_PX) : []),
    [chart, width, height],
  );
  return (
    <div ref={container} className="chart-card">
      <svg role="img" aria-label={chart.title} width="100%" height={height}>
        <Shapes shapes={shapes} />
      </svg>
      <FigureButton
        label="Figure…"
        stem={chart.title}
        make={(request) =>
          api.figures.ofChart.mutate({ ...request, chart: { text: base64Of(pack(chart)) } })
        }
      />
    </div>
  );
}
