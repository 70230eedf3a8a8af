import { useState } from 'react';
import {
  confoundChoiceOf,
  SCAN_SETTINGS,
  scanSettingsIn,
  scansOf,
} from '../../../shared/analyses/scans/declaration.ts';
import { radiusProblem } from '../../../shared/analyses/scans/decoding/searchlight.ts';
import type { Space } from '../../../shared/analyses/scans/images/space.ts';
import { CONFOUND_SET_TITLES } from '../../../shared/analyses/scans/model/confound-choice.ts';
import { readNameList } from '../../../shared/analyses/scans/name-list.ts';
import { readNumberList } from '../../../shared/analyses/scans/number-list.ts';
import { CLASSIFIER_TITLES } from '../../../shared/analyses/scans/results/methods.ts';
import {
  CLASSIFIER_NAMES,
  MAX_TRIGGER_BIT,
  type ScanSettings,
} from '../../../shared/analyses/scans/settings.ts';
import { MessageField } from '../../components/plug-in/MessageField.tsx';
import {
  changeAnalysis,
  OptionalNumber,
  reading,
} from '../../components/plug-in/settings-form.tsx';
import { currentProject, useProject } from '../../state/project.ts';
import { Check, NumberField, Select, TextField } from '../../ui/fields.tsx';

const TUNABLE: Partial<Record<ScanSettings['classifier'], [name: string, label: string]>> = {
  svm: ['cost', 'Costs to try'],
  forest: ['mtry', 'Voxels per split to try'],
};

function change(fields: Partial<ScanSettings>) {
  return changeAnalysis(SCAN_SETTINGS, { ...scanSettingsIn(currentProject()), ...fields });
}

const BY_NAME = 'by name';
const AS_ADDED = 'as added';

export function ConfoundFields() {
  const project = useProject();
  const [isNaming, setIsNaming] = useState(false);
  const choices = scansOf(project, 'run')
    .filter(({ files }) => files.confounds)
    .map((run) => confoundChoiceOf(project, run).join(', '));
  if (choices.length === 0) return null;

  // Until someone chooses, tables that an earlier release added differ from later ones.
  const isMixed = new Set(choices).size > 1;
  const typed = isMixed ? '' : choices[0]!;
  const isByName = isNaming || (!isMixed && !Object.hasOwn(CONFOUND_SET_TITLES, typed));
  const options: [string, string][] = [
    ...Object.entries(CONFOUND_SET_TITLES),
    [BY_NAME, 'Columns by name…'],
  ];
  if (isMixed) options.push([AS_ADDED, 'All columns of earlier runs']);

  function choose(value: string) {
    setIsNaming(value === BY_NAME);
    return value === BY_NAME || value === AS_ADDED
      ? undefined
      : change({ confound_columns: [value] });
  }
  function name(text: string) {
    const names = readNameList(text);
    return change({ confound_columns: names.length > 0 ? names : ['none'] });
  }
  return (
    <>
      <h2>Confounds</h2>
      <Select
        label="Confounds to fit"
        hint={
          typed === 'usual' && !isByName
            ? "Motion, CSF and white matter of fMRIPrep's table. All columns of any other."
            : undefined
        }
        value={isByName ? BY_NAME : typed || AS_ADDED}
        options={options}
        onChange={choose}
      />
      {isByName && (
        <TextField
          label="Names of the columns"
          hint="With commas between, and * for any text. Such as: motion, csf, cosine*"
          value={typed}
          onCommit={name}
        />
      )}
    </>
  );
}

export function PulseFields() {
  const settings = scanSettingsIn(useProject());
  const { trigger } = settings;
  return (
    <>
      <h2>Pulses</h2>
      <MessageField
        label="Message of a pulse"
        placeholder="None"
        hint="A whole message, with * for any text."
        value={typeof trigger === 'string' ? trigger : ''}
        onCommit={(text) => change({ trigger: text || null })}
      />
      <OptionalNumber
        label="or bit of the tracker's port, from 0"
        min={0}
        max={MAX_TRIGGER_BIT}
        isWhole
        value={typeof trigger === 'number' ? trigger : undefined}
        onCommit={(bit) =>
          change({ trigger: bit ?? (typeof trigger === 'string' ? trigger : null) })
        }
      />
      <NumberField
        label="Dummy volumes"
        hint="Volumes that send a pulse and are not stored."
        value={settings.dummies}
        onCommit={(dummies) => change({ dummies })}
      />
      <div className="columns">
        <OptionalNumber
          label="TR (s)"
          placeholder="The runs' own"
          value={settings.tr_s ?? undefined}
          onCommit={(trS) => change({ tr_s: trS ?? null })}
        />
        <NumberField
          label="Slice time (0 to 1)"
          value={settings.slice_time}
          onCommit={(share) => change({ slice_time: share })}
        />
      </div>
      <h2>Trials</h2>
      <Select
        label="Trials are"
        value={settings.trials}
        options={[
          ['looks', 'Looks at AOIs'],
          ['events', "The runs' events files"],
        ]}
        onChange={(trials) => change({ trials, classes: [] })}
      />
      <Check
        label="Censor volumes with lost gaze"
        checked={settings.censor}
        onChange={(censor) => change({ censor })}
      />
    </>
  );
}

export function ModelFields() {
  const settings = scanSettingsIn(useProject());
  return (
    <>
      <h2>Patterns</h2>
      <div className="columns">
        <Select
          label="Fit trials"
          value={settings.method}
          options={[
            ['lss', 'Separately (LSS)'],
            ['ols', 'Together (OLS)'],
          ]}
          onChange={(method) => change({ method })}
        />
        <NumberField
          label="Degree of drift"
          value={settings.drift}
          onCommit={(drift) => change({ drift })}
        />
      </div>
      <Check
        label="Regress out gaze, pupil and blinks"
        checked={settings.gaze_confounds}
        onChange={(isOn) => change({ gaze_confounds: isOn })}
      />
      <TextField
        label="Classes"
        placeholder="All"
        hint="Names of AOIs or trial types, with commas between."
        value={settings.classes.join(', ')}
        onCommit={(text) => change({ classes: readNameList(text) })}
      />
      <OptionalNumber
        label="Maximum gaze deviation of a trial (px)"
        value={settings.max_stray_px ?? undefined}
        onCommit={(px) => change({ max_stray_px: px ?? null })}
      />
    </>
  );
}

export function ClassifierFields() {
  const { classifier, tune } = scanSettingsIn(useProject());
  const [parameter, label] = TUNABLE[classifier] ?? [];
  const changeValues = (values: number[]) =>
    change({ tune: values.length > 0 ? { [parameter!]: values } : {} });
  return (
    <>
      <Select
        label="Classify by"
        value={classifier}
        options={CLASSIFIER_NAMES.map((name) => [name, CLASSIFIER_TITLES[name]])}
        onChange={(name) => change({ classifier: name, tune: {} })}
      />
      {parameter && label && (
        <TextField
          label={label}
          placeholder="Such as 1; 4; 16"
          value={tune[parameter]?.join('; ') ?? ''}
          onCommit={reading(readNumberList, changeValues)}
        />
      )}
    </>
  );
}

/** `space` is the grid of the runs, once it is known. */
export function SearchlightFields({ space }: { space: Space | undefined }) {
  const settings = scanSettingsIn(useProject());
  return (
    <>
      <OptionalNumber
        label="Radius (mm)"
        value={settings.searchlight_mm ?? undefined}
        onCommit={(mm) =>
          (space && mm !== undefined ? radiusProblem(space, mm) : undefined) ??
          change({ searchlight_mm: mm ?? null })
        }
      />
      <Check
        label="Randomised: quicker and coarser"
        checked={settings.randomised}
        onChange={(randomised) => change({ randomised })}
      />
    </>
  );
}
