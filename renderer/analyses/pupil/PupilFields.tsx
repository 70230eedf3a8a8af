import { z } from 'zod';
import { PUPIL_SETTINGS } from '../../../shared/analyses/pupil/declaration.ts';
import { limitsProblem } from '../../../shared/analyses/pupil/epoch-limits.ts';
import {
  pupilSettingsSchema,
  type PupilSettings,
} from '../../../shared/analyses/pupil/settings.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { fieldNamesOf } from '../../../shared/results/trials/patterns.ts';
import { MessageField } from '../../components/plug-in/MessageField.tsx';
import {
  changeAnalysis,
  CutFields,
  RemoveAnalysis,
  reportProblem,
  VariableSelect,
} from '../../components/plug-in/settings-form.tsx';
import { Check, NumberField, Select } from '../../ui/fields.tsx';

const EYES = [
  ['average', 'Mean of both'],
  ['left', 'Left'],
  ['right', 'Right'],
  ['both', 'Each on its own'],
] as const;
const RATES = [
  ['', 'Keep'],
  ['downsample', 'Downsample'],
  ['mean', 'Bin, by mean'],
  ['median', 'Bin, by median'],
] as const;
const TRENDS = [
  ['', 'Keep'],
  ['line', 'Remove a line'],
  ['spline', 'Remove a spline'],
] as const;
const BASELINE_TYPES = [
  ['sub', 'Subtract'],
  ['div', 'Divide'],
] as const;

type Patch = Partial<z.input<typeof pupilSettingsSchema>>;
type StepName = 'deblink' | 'detransient' | 'interpolate' | 'lpfilt';

/** Each step's title, and its parameters with their labels. Those with a third entry may be left empty. */
const STEP_FORMS: Record<
  StepName,
  [title: string, fields: [name: string, label: string, whenEmpty?: string][]]
> = {
  deblink: [
    'Widen blinks',
    [
      ['before_ms', 'Before (ms)'],
      ['after_ms', 'After (ms)'],
    ],
  ],
  detransient: [
    'Remove transients',
    [
      ['n', 'Deviations'],
      ['threshold', 'or speed (units/s)', 'From the data'],
    ],
  ],
  interpolate: ['Interpolate', [['max_gap_ms', 'Longest gap (ms)', 'Any']]],
  lpfilt: [
    'Low-pass filter',
    [
      ['pass_hz', 'Pass (Hz)'],
      ['stop_hz', 'Stop (Hz)'],
      ['ripple_db', 'Ripple (dB)'],
      ['attenuation_db', 'Attenuation (dB)'],
    ],
  ],
};

function changer(settings: PupilSettings) {
  return (fields: Patch) => changeAnalysis(PUPIL_SETTINGS, { ...settings, ...fields });
}

function StepForm({ name, settings }: { name: StepName; settings: PupilSettings }) {
  const [title, fields] = STEP_FORMS[name];
  const values = settings[name] as Record<string, number | null | undefined> | null;
  const change = changer(settings);
  const inputs = fields.map(([field, label, whenEmpty]) => {
    const set = (value?: number | null) => change({ [name]: { ...values, [field]: value } });
    const clear = whenEmpty ? () => set(field === 'max_gap_ms' ? null : undefined) : undefined;
    return (
      <NumberField
        key={field}
        label={label}
        placeholder={whenEmpty}
        value={values?.[field]}
        onCommit={set}
        onClear={clear}
      />
    );
  });
  return (
    <div className="stack tight">
      <Check
        label={title}
        checked={values !== null}
        onChange={(isOn) => change({ [name]: isOn ? {} : null })}
      />
      {values && <div className="columns">{inputs}</div>}
    </div>
  );
}

export function StepFields({ settings }: { settings: PupilSettings }) {
  const change = changer(settings);
  const rate = settings.downsample ? 'downsample' : (settings.bin?.method ?? '');
  const hz = (settings.downsample ?? settings.bin)?.hz;
  const setRate = (kind: typeof rate, toHz = kind === 'downsample' ? 100 : 10) =>
    change({
      downsample: kind === 'downsample' ? { hz: toHz } : null,
      bin: kind === 'mean' || kind === 'median' ? { hz: toHz, method: kind } : null,
    });
  return (
    <>
      <Select label="Eye" value={settings.eye} options={EYES} onChange={(eye) => change({ eye })} />
      {(Object.keys(STEP_FORMS) as StepName[]).map((name) => (
        <StepForm key={name} name={name} settings={settings} />
      ))}
      <div className="columns">
        <Select label="Rate" value={rate} options={RATES} onChange={(kind) => setRate(kind, hz)} />
        {hz !== undefined && (
          <NumberField label="To (Hz)" value={hz} onCommit={(toHz) => setRate(rate, toHz)} />
        )}
        <Select
          label="Trend"
          value={settings.detrend ?? ''}
          options={TRENDS}
          onChange={(detrend) => reportProblem(change({ detrend: detrend || null }))}
        />
      </div>
      <Check
        label="Turn into z-scores"
        checked={settings.z}
        onChange={(isOn) => change({ z: isOn })}
      />
      <RemoveAnalysis settings={PUPIL_SETTINGS} title="pupil size" />
    </>
  );
}

export function EpochFields({ settings }: { settings: PupilSettings }) {
  const change = changer(settings);
  const { epochs, baseline } = settings;
  const rule =
    epochs !== null && typeof epochs === 'object' && 'start' in epochs ? epochs : undefined;
  return (
    <>
      <Check
        label="The segments are the epochs"
        checked={epochs === 'segments'}
        onChange={(isOn) => change({ epochs: isOn ? 'segments' : null })}
      />
      {epochs !== 'segments' && (
        <MessageField
          label="Start message"
          captures
          placeholder={
            Array.isArray(epochs) ? `${plural(epochs.length, 'epoch')} at set times` : 'None yet'
          }
          hint="* is any text, and {name} becomes a column."
          value={rule?.start ?? ''}
          onCommit={(start) => change({ epochs: start ? { ...rule, start } : null })}
        />
      )}
      {rule && (
        <CutFields
          rule={rule}
          subject="Epoch"
          onChange={(next) => limitsProblem('epoch', next.limits_s) ?? change({ epochs: next })}
        />
      )}
      <hr />
      <MessageField
        label="Baseline message"
        placeholder="No baseline"
        value={baseline?.start ?? ''}
        onCommit={(start) =>
          change({ baseline: start ? { ...(baseline ?? { limits_s: [-1, 0] }), start } : null })
        }
      />
      {baseline && (
        <>
          <CutFields
            rule={baseline}
            subject="Baseline"
            onChange={(next) =>
              limitsProblem('baseline', next.limits_s) ??
              change({ baseline: { ...baseline, ...next } })
            }
          />
          <Select
            label="Correction"
            value={baseline.type}
            options={BASELINE_TYPES}
            onChange={(type) => reportProblem(change({ baseline: { ...baseline, type } }))}
          />
          <Check
            label="Several epochs may share a baseline"
            checked={baseline.shared}
            onChange={(shared) => change({ baseline: { ...baseline, shared } })}
          />
        </>
      )}
      <hr />
      <VariableSelect
        label="Condition"
        none="None"
        value={settings.condition}
        extra={fieldNamesOf(`${rule?.start ?? ''}${rule?.end ?? ''}`)}
        onChange={(condition) => change({ condition })}
      />
    </>
  );
}
