import { useMemo, useRef } from 'react';
import type { Chart } from '../../shared/charts/chart.ts';
import { drawChart } from '../../shared/charts/draw-chart.ts';
import { Shapes } from '../page-view/layers.tsx';
import { useSize } from '../ui/hooks.ts';

export function ChartView({ chart, height = 320 }: { chart: Chart; height?: number }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width } = useSize(frame);
  const shapes = useMemo(
    () => (width > 100 ? drawChart(chart, { width, height }) : []),
    [chart, width, height],
  );
  return (
    <div ref={frame} className="chart-card">
      <svg role="img" aria-label={chart.title} width="100%" height={height}>
        <Shapes shapes={shapes} />
      </svg>
    </div>
  );
}
