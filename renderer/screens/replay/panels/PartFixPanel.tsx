import { SquareDashed } from 'lucide-react';
import {
  rectHeight,
  rectWidth,
  xywhOf,
  type PixelRect,
} from '../../../../shared/common/math/geometry.ts';
import { partFixSchema, type PartFix } from '../../../../shared/screen-map/part-fix.ts';
import { hasPagePosition } from '../../../../shared/screen-map/part.ts';
import { scrollsWithin } from '../../../../shared/screen-map/propose-fix.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { Button } from '../../../ui/Button.tsx';
import { BoxFields, rectOf } from '../../../ui/EditableBox.tsx';
import { NumberField } from '../../../ui/fields.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import { Switch } from '../../../ui/Tabs.tsx';
import { LAYER_LABELS, LAYER_MEANINGS, labelOfPart } from '../map/labels.ts';
import type { PartFixing } from '../map/usePartFixing.ts';
import { useRegions } from '../map/useRegions.ts';
import { TimeRangeFields } from './TimeRangeFields.tsx';

interface PartFixPanelProps {
  fixing: PartFixing;
  playhead: Playhead;
}

const LAYER_OPTIONS = partFixSchema.shape.layer.options.map(
  (layer) => [layer, LAYER_LABELS[layer]] as const,
);

function middleOf(rect: PixelRect): PixelRect {
  const [insetX, insetY] = [Math.round(rectWidth(rect) / 4), Math.round(rectHeight(rect) / 4)];
  return [rect[0] + insetX, rect[1] + insetY, rect[2] - insetX, rect[3] - insetY];
}

function ChoosePart({ fixing, playhead }: PartFixPanelProps) {
  const regions = useRegions(playhead, fixing.plan).filter(({ origin }) => origin === 'part');
  return (
    <>
      <p className="hint">
        {regions.length > 0
          ? 'Click a part on the video or below, or drag a rectangle on the video.'
          : 'The map has no parts at this moment. Drag a rectangle on the video.'}
      </p>
      {regions.map(({ part }, index) => {
        const { x, y, width, height } = xywhOf(part.rect);
        return (
          <button key={index} className="link" onClick={() => fixing.pick(part)}>
            {labelOfPart(part)}: {width} × {height} at {x}, {y}
          </button>
        );
      })}
      <div className="columns">
        <Button onClick={fixing.cancel}>Cancel</Button>
        <Button icon={SquareDashed} onClick={() => fixing.draw(middleOf(fixing.plan.viewport))}>
          New rectangle
        </Button>
      </div>
    </>
  );
}

function PlacePart({ fixing, playhead, fix }: PartFixPanelProps & { fix: PartFix }) {
  const { change, jump } = fixing;
  const [left, top] = fix.rect;
  return (
    <>
      <Switch
        label="Layer"
        value={fix.layer}
        options={LAYER_OPTIONS}
        onChange={(layer) => change({ layer })}
      />
      <p className="hint">
        {hasPagePosition(fix)
          ? 'Drag it over the page until the two match, or click it there and use the arrow keys.'
          : LAYER_MEANINGS.overlay}
      </p>
      {hasPagePosition(fix) && (
        <div className="columns">
          <NumberField
            label="Left on the page"
            value={left + fix.shiftX}
            min={-rectWidth(fix.rect)}
            max={fixing.pageSize.width}
            onCommit={(x) => jump({ shiftX: x - left })}
          />
          <NumberField
            label="Top on the page"
            value={top + fix.shiftY}
            min={-rectHeight(fix.rect)}
            max={fixing.pageSize.height}
            onCommit={(y) => jump({ shiftY: y - top })}
          />
        </div>
      )}
      {fix.layer === 'page' && scrollsWithin(fixing.plan.map, fix) && (
        <Notice kind="warning">
          The page scrolls in this time range, but the fix gives the part only one position. Check
          From and To.
        </Notice>
      )}
      <TimeRangeFields
        timeRange={fix}
        segment={fixing.plan}
        playhead={playhead}
        onChange={change}
        onCancel={fixing.cancel}
        onApply={fixing.apply}
      />
      <h3>On the screen</h3>
      <BoxFields box={xywhOf(fix.rect)} onCommit={(box) => change({ rect: rectOf(box) })} />
    </>
  );
}

export function PartFixPanel(props: PartFixPanelProps) {
  const { fix } = props.fixing;
  return (
    <>
      <h2>Fix a part</h2>
      {fix ? <PlacePart {...props} fix={fix} /> : <ChoosePart {...props} />}
    </>
  );
}
