import { update } from '../../../shared/project/edits/changes.ts';
import { PALETTES, type HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { edit, useProject } from '../../state/project.ts';
import { Check, NumberField, Select } from '../../ui/fields.tsx';

const WEIGHTS = [
  ['duration', 'Duration'],
  ['count', 'Count'],
] as const;
const PALETTE_OPTIONS = PALETTES.map(
  (name) => [name, name[0]!.toUpperCase() + name.slice(1).replaceAll('-', ', ')] as const,
);

/** The style is stored in the project, so the export draws what the app shows. */
export function StyleFields() {
  const study = studyOf(useProject());
  const style = study.heatmap;
  const change = (fields: Partial<HeatmapStyle>) =>
    edit('change the heatmap', update('studies', study, { heatmap: { ...style, ...fields } }));
  return (
    <>
      <div className="columns">
        <Select
          label="Weighted by"
          value={style.weight}
          options={WEIGHTS}
          onChange={(weight) => change({ weight })}
        />
        <Select
          label="Palette"
          value={style.palette}
          options={PALETTE_OPTIONS}
          onChange={(palette) => change({ palette })}
        />
        <NumberField
          label="Radius (px)"
          value={style.radiusPx}
          min={4}
          max={1000}
          onCommit={(radiusPx) => change({ radiusPx })}
        />
        <NumberField
          label="Opacity (%)"
          value={Math.round(style.opacity * 100)}
          min={0}
          max={100}
          onCommit={(percent) => change({ opacity: percent / 100 })}
        />
      </div>
      <Check
        label="Weigh every participant equally"
        checked={style.weighEqually}
        onChange={(weighEqually) => change({ weighEqually })}
      />
      <div className="columns">
        <Check
          label="Fixation points"
          checked={style.showPoints}
          onChange={(showPoints) => change({ showPoints })}
        />
        <Check
          label="Legend"
          checked={style.showLegend}
          onChange={(showLegend) => change({ showLegend })}
        />
      </div>
    </>
  );
}
