import { roundTo } from '../../../shared/common/math/statistics.ts';
import {
  formatRange,
  isRefusal,
  readNumber,
  readRange,
  type NumberRange,
  type Typed,
} from '../../../shared/common/text/typed-number.ts';
import { trialVariablesIn } from '../../../shared/results/trials/check-settings.ts';
import { filterProblem, formatFilter, readFilter } from '../../../shared/results/trials/filter.ts';
import { formatRoles, readRoles } from '../../../shared/results/trials/roles.ts';
import { TIME_COURSE, type CourseSettings } from '../../../shared/results/trials/settings.ts';
import { MessageField } from '../../components/plug-in/MessageField.tsx';
import {
  changeAnalysis,
  OptionalNumber,
  reading,
  RemoveAnalysis,
  VariableSelect,
} from '../../components/plug-in/settings-form.tsx';
import { currentProject } from '../../state/project.ts';
import { Check, NumberField, RangeField, Select, TextField } from '../../ui/fields.tsx';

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
function readShare(typed: string): Typed<number> {
  const [, above = typed, below = '1'] = /^(.*)\/(.*)$/.exec(typed.replace(/%\s*$/, '/100')) ?? [];
  const [count, total] = [readNumber(above), readNumber(below)];
  const share = isRefusal(count) || isRefusal(total) ? NaN : count / total;
  return share >= 0 && share <= 1 ? share : 'Type a share from 0 to 1, such as 1/3, 0.5 or 50%.';
}

function readWindows(typed: string): Typed<NumberRange[]> {
  const parts = typed.split(';').filter((part) => part.trim() !== '');
  const windows = parts.map((part) => readRange(part));
  return windows.find(isRefusal) ?? (windows as NumberRange[]);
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
        <TextField
          label="Windows (ms)"
          placeholder="Such as 360 to 2000; 360 to 3500"
          value={settings.windows_ms.map(formatRange).join('; ')}
          onCommit={reading(readWindows, (windows) => change({ windows_ms: windows }))}
        />
        <TextField
          label="Good points needed in the first window"
          placeholder="Such as 1/3"
          value={formatShare(settings.min_good_share)}
          onCommit={reading(
            (text) => (text.trim() ? readShare(text) : undefined),
            (share) => change({ min_good_share: share }),
          )}
        />
        <div className="columns">
          <NumberField
            label="Recording has low data from (% of trials)"
            min={0}
            max={100}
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
          min={0}
          max={1}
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
        <RangeField
          label="Range (ms)"
          value={settings.range_ms}
          onCommit={(range) => change({ range_ms: range })}
        />
        <VariableSelect
          label="Condition"
          none="None"
          value={settings.condition}
          onChange={(condition) => change({ condition })}
        />
      </div>
      <TextField
        label="Roles"
        placeholder="Such as target, distractor"
        value={formatRoles(settings.roles)}
        onCommit={reading(readRoles, (roles) => change({ roles }))}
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
      <TextField
        label="Only trials with"
        placeholder="Such as practice!=y; kind=a,b"
        value={formatFilter(settings.where)}
        onCommit={reading(
          readFilter,
          (where) => filterProblem(where, trialVariablesIn(currentProject())) ?? change({ where }),
        )}
      />
      <LowDataFields settings={settings} change={change} />
      <PointFields settings={settings} change={change} />
      <RemoveAnalysis settings={TIME_COURSE} title="the time course" />
    </>
  );
}
