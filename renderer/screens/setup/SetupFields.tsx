import { useState } from 'react';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import { isRefusal } from '../../../shared/common/text/typed-number.ts';
import type { Setup } from '../../../shared/project/model.ts';
import {
  scrollLagMsFor,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';
import {
  formatScreenInVideo,
  parseScreenInVideo,
  SCREEN_IN_VIDEO_FORM,
} from '../../../shared/screen-map/calibration/screen-in-video.ts';
import { NumberField, TextField } from '../../ui/fields.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { withField } from './calibration-edits.ts';

interface SetupFieldsProps {
  setup: Setup;
  onChange(fields: Partial<Setup>): boolean;
}

const PIXEL_FIELDS = [
  ['screen_width', 'Screen width'],
  ['screen_height', 'Screen height'],
  ['top_left_x', 'Viewport left'],
  ['top_left_y', 'Viewport top'],
  ['bottom_right_x', 'Viewport right'],
  ['bottom_right_y', 'Viewport bottom'],
] as const;

const REFRESH_RATES_HZ = [50, 60, 75, 100, 120, 144, 165, 240];

/** The two lengths are stored only together, so the first is kept here until both are known. */
function ViewingFields({ setup: { viewing }, onChange }: SetupFieldsProps) {
  const [waiting, setWaiting] = useState<Partial<NonNullable<Setup['viewing']>>>({});
  const shown = viewing ?? waiting;

  const field = (label: string, name: keyof typeof waiting) => {
    function set(value?: number) {
      const next = { ...shown, [name]: value };
      const { screenWidthMm, distanceMm } = next;
      const both = screenWidthMm && distanceMm ? { screenWidthMm, distanceMm } : null;
      setWaiting(both ? {} : next);
      if (both ?? viewing) onChange({ viewing: both });
    }
    return (
      <NumberField
        label={label}
        placeholder="Unknown"
        min={50}
        value={shown[name]}
        onCommit={set}
        onClear={set}
      />
    );
  };

  return (
    <>
      <div className="columns">
        {field('Screen width (mm)', 'screenWidthMm')}
        {field('Eye to screen (mm)', 'distanceMm')}
      </div>
      {!viewing && (waiting.screenWidthMm ?? waiting.distanceMm) ? (
        <Notice kind="warning">Enter both lengths. One alone is not saved.</Notice>
      ) : (
        <p className="hint">Enter both if Unscroll should detect the fixations.</p>
      )}
    </>
  );
}

function ScreenInVideoField({ setup: { calibration }, onChange }: SetupFieldsProps) {
  const { screen_in_video: stated, ...rest } = calibration;
  function set(text: string) {
    if (text.trim() === '') return onChange({ calibration: rest });
    const position = parseScreenInVideo(text);
    if (!position) return SCREEN_IN_VIDEO_FORM;
    return onChange({ calibration: { ...rest, screen_in_video: position } });
  }
  return (
    <TextField
      label="Screen in the video"
      placeholder="Found in each video"
      hint="x, y, width, height. For videos with black bars or several monitors."
      value={stated ? formatScreenInVideo(stated) : ''}
      onCommit={set}
    />
  );
}

export function SetupFields({
  setup,
  edgesFollow,
  onChange,
}: SetupFieldsProps & { edgesFollow: boolean }) {
  const { calibration } = setup;
  const set =
    (field: keyof Calibration) =>
    (value: number | null = null) => {
      const next = withField(calibration, field, value, edgesFollow);
      return isRefusal(next) ? next : onChange({ calibration: next });
    };
  const lags = REFRESH_RATES_HZ.map((hz): MenuItem => {
    const scrollLagMs = roundTo(scrollLagMsFor(hz), 3);
    return [`${hz} Hz: ${roundTo(scrollLagMs, 1)} ms`, () => onChange({ scrollLagMs })];
  });

  return (
    <>
      <TextField
        label="Name"
        value={setup.name}
        onCommit={(name) => (name.trim() === '' ? 'Type a name.' : onChange({ name }))}
      />
      <div className="columns">
        {PIXEL_FIELDS.map(([field, label]) => (
          <NumberField
            key={field}
            label={label}
            min={0}
            isWhole
            value={calibration[field]}
            onCommit={set(field)}
          />
        ))}
      </div>
      <NumberField
        label="Pixels per wheel notch"
        placeholder="Needed only to count notches"
        min={0.01}
        value={calibration.scroll_pixels}
        onCommit={set('scroll_pixels')}
        onClear={set('scroll_pixels')}
      />
      <div className="columns align-end">
        <NumberField
          label="Scroll lag (ms)"
          min={0}
          max={5000}
          value={setup.scrollLagMs}
          onCommit={(scrollLagMs) => onChange({ scrollLagMs })}
        />
        <Menu label="By refresh rate" items={lags} />
      </div>
      <ViewingFields setup={setup} onChange={onChange} />
      <ScreenInVideoField setup={setup} onChange={onChange} />
    </>
  );
}
