import { roundTo } from '../../../shared/common/math/statistics.ts';
import { TIME_COURSE, type CourseSettings } from '../../../shared/results/trials/settings.ts';
import { MessageField } from '../../components/plug-in/MessageField.tsx';
import {
  changeAnalysis,
  OptionalNumber,
  PairsField,
  RangesField,
  VariableSelect,
} from '../../components/plug-in/settings-form.tsx';
import { Button } from '../../ui/Button.tsx';
import { Check, NumberField, Select, TextField } from '../../ui/fields.tsx';

const BASES = [
  ['auto', 'Samples, if any'],
  ['fixations', 'Fixations'],
] as const;
const DENOMINATORS = [
  ['aois', 'Looks in any AOI'],
  ['page', 'Looks on the page'],
] as const;

interface FieldsProps {
  settings: CourseSettings;
  change(fields: Partial<CourseSettings>): string | boolean;
}

/** Accepts fractions, because 1/3 has no exact decimal and the resulting count must be exact. */
function parseShare(text: string): number | undefined {
  const [above = NaN, below = 1] = text.replace(',', '.').split('/').map(Number);
  return text.trim() === '' ? undefined : above / below;
}

function formatShare(share: number | undefined): string {
  const below =
    share !== undefined &&
    [1, 100, 3, 6, 7, 9].find((each) => Math.abs(share * each - Math.round(share * each)) < 1e-9);
  return below && 100 % below !== 0 ? `${Math.round(share * below)}/${below}` : String(share ?? '');
}

function LowDataFields({ settings, change }: FieldsProps) {
  return (
    <details>
      <summary>Windows and low data</summary>
      <div className="stack">
        <RangesField
          label="Windows (ms)"
          placeholder="Such as 360 to 2000; 360 to 3500"
          value={settings.windows_ms}
          onCommit={(windows) => change({ windows_ms: windows })}
        />
        <TextField
          label="Good points needed in the first window"
          placeholder="Such as 1/3"
          value={formatShare(settings.min_good_share)}
          onCommit={(text) => change({ min_good_share: parseShare(text) })}
        />
        <div className="columns">
          <NumberField
            label="Recording has low data from (% of trials)"
            value={roundTo(settings.max_low_trial_share * 100, 4)}
            onCommit={(percent) => change({ max_low_trial_share: percent / 100 })}
          />
          <OptionalNumber
            label="Planned trials"
            placeholder="As recorded"
            value={settings.planned_trials}
            onCommit={(count) => change({ planned_trials: count })}
          />
        </div>
        <Check
          label="Leave low data out of the curves"
          checked={settings.leave_out_low_data}
          onChange={(isOn) => change({ leave_out_low_data: isOn })}
        />
      </div>
    </details>
  );
}

function PointFields({ settings, change }: FieldsProps) {
  return (
    <details>
      <summary>Which points count</summary>
      <div className="columns">
        <Select
          label="Points from"
          value={settings.basis}
          options={BASES}
          onChange={(basis) => change({ basis })}
        />
        <Select
          label="Proportion of"
          value={settings.denominator}
          options={DENOMINATORS}
          onChange={(denominator) => change({ denominator })}
        />
        <NumberField
          label="Fixation step (ms)"
          value={settings.step_ms}
          onCommit={(ms) => change({ step_ms: ms })}
        />
        <OptionalNumber
          label="Cut trials at (ms)"
          value={settings.max_time_ms}
          onCommit={(ms) => change({ max_time_ms: ms })}
        />
        <OptionalNumber
          label="Minimum face confidence"
          value={settings.min_face_confidence}
          onCommit={(least) => change({ min_face_confidence: least })}
        />
        <OptionalNumber
          label="Maximum convergence"
          value={settings.max_convergence}
          onCommit={(most) => change({ max_convergence: most })}
        />
      </div>
    </details>
  );
}

export function CourseFields({ settings }: { settings: CourseSettings }) {
  const change = (fields: Partial<CourseSettings>) =>
    changeAnalysis(TIME_COURSE, { ...settings, ...fields });
  return (
    <>
      <VariableSelect
        label="Onset variable"
        none="None"
        value={settings.onset_variable}
        onChange={(name) => change({ onset_variable: name, onset_message: undefined })}
      />
      <MessageField
        placeholder="None"
        label="or onset message"
        value={settings.onset_message ?? ''}
        onCommit={(text) => change({ onset_message: text || undefined, onset_variable: undefined })}
      />
      <div className="columns">
        <NumberField
          label="Delay (ms)"
          value={settings.delay_ms}
          onCommit={(ms) => change({ delay_ms: ms })}
        />
        <NumberField
          label="Bin (ms)"
          value={settings.bin_ms}
          onCommit={(ms) => change({ bin_ms: ms })}
        />
        <RangesField
          label="Range (ms)"
          value={[settings.range_ms]}
          onCommit={([range]) => change({ range_ms: range })}
        />
        <VariableSelect
          label="Condition"
          none="None"
          value={settings.condition}
          onChange={(condition) => change({ condition })}
        />
      </div>
      <PairsField
        label="Roles"
        placeholder="Such as target, distractor"
        value={settings.roles}
        whenBare={(role) => role}
        onCommit={(roles) => change({ roles })}
        hint="role=variable, or role=picture. Variables named like the AOIs say which picture was in each AOI."
      />
      {Object.keys(settings.roles).length > 0 && (
        <TextField
          label="Ending of those variables"
          placeholder="None; for tlcode, type code"
          value={settings.content_suffix}
          onCommit={(ending) => change({ content_suffix: ending.trim() })}
        />
      )}
      <PairsField
        label="Only trials with"
        placeholder="Such as practice=n"
        value={settings.where}
        whenBare={() => '*'}
        onCommit={(where) => change({ where })}
      />
      <LowDataFields settings={settings} change={change} />
      <PointFields settings={settings} change={change} />
      <Button variant="quiet" onClick={() => changeAnalysis(TIME_COURSE, null)}>
        Take it out of this study
      </Button>
    </>
  );
}
