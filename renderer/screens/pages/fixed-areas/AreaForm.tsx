import { xywhOf, type Point } from '../../../../shared/common/math/geometry.ts';
import { BoxFields, rectOf } from '../../../ui/EditableBox.tsx';
import { NumberField } from '../../../ui/fields.tsx';
import { withScreenBox, type RuledArea } from './ruled-areas.ts';

const RULE_LABELS = {
  scroll_min: 'Scrolled from (px)',
  scroll_max: 'Scrolled up to (px)',
  time_min: 'Video time from (ms)',
  time_max: 'Video time up to (ms)',
};

export function AreaForm({
  area,
  onChange,
}: {
  area: RuledArea;
  onChange(area: RuledArea): boolean;
}) {
  const onPage = xywhOf(area.page);
  const moveOnPage = (corner: Partial<Point>) =>
    onChange({ ...area, page: rectOf({ ...onPage, ...corner }) });
  const rules = (Object.keys(RULE_LABELS) as (keyof typeof RULE_LABELS)[]).map((field) => {
    function set(value?: number) {
      const when = { ...area.when, [field]: value };
      const isReversed = when.scroll_max! < when.scroll_min! || when.time_max! < when.time_min!;
      return isReversed ? '"Up to" cannot be less than "from".' : onChange({ ...area, when });
    }
    return (
      <NumberField
        key={field}
        label={RULE_LABELS[field]}
        placeholder="Any"
        min={0}
        value={area.when?.[field]}
        onCommit={set}
        onClear={set}
      />
    );
  });

  return (
    <>
      <h2>On the screen</h2>
      <BoxFields box={xywhOf(area.screen)} onCommit={(box) => onChange(withScreenBox(area, box))} />
      <h2>Position on the page</h2>
      <div className="columns">
        <NumberField label="Page left" value={onPage.x} onCommit={(x) => moveOnPage({ x })} />
        <NumberField label="Page top" value={onPage.y} onCommit={(y) => moveOnPage({ y })} />
      </div>
      <h2>When the area is on screen</h2>
      <div className="columns">{rules}</div>
    </>
  );
}
