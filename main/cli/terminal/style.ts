import type { HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import type { StyleFlags } from './options.ts';

export function styleFromFlags(base: HeatmapStyle, flags: StyleFlags): HeatmapStyle {
  return {
    weight: flags.weight ?? base.weight,
    radiusPx: flags.radius ?? base.radiusPx,
    opacity: flags.opacity ?? base.opacity,
    palette: flags.palette ?? base.palette,
    showPoints: flags.points ?? base.showPoints,
    showLegend: flags.legend ?? base.showLegend,
    weighEqually: flags.equalWeights ?? base.weighEqually,
  };
}
