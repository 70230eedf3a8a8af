import { useState } from 'react';
import { plural } from '../../../shared/common/text/names.ts';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import type { Page, Recording } from '../../../shared/project/model.ts';
import { spellingNotes } from '../../../shared/project/grouping.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import { valuesOf, variableNames, variableOf } from '../../../shared/project/variables.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { useProject } from '../../state/project.ts';
import { CheckList, NumberField, optionsOf, Select } from '../../ui/fields.tsx';
import { Warnings } from '../../ui/Notice.tsx';

export interface ResultsProps {
  page: Page;
  gazeFilter: GazeFilter;
  onGazeFilter(gazeFilter: GazeFilter): void;
}

type Who = Pick<GazeFilter, 'recordingIds' | 'where'>;

const SEVERAL = 'several';

function keyOf({ recordingIds, where }: Who): string {
  return JSON.stringify({ recordingIds, where });
}

function presetsOf(recordings: readonly Recording[]): [who: Who, label: string][] {
  const people = new Set(recordings.map((recording) => participantOf(recording).id));
  const groups = variableNames(recordings).flatMap((variable) =>
    valuesOf(recordings, variable).map((value): [Who, string] => [
      { where: { variable, value } },
      `${variable}: ${value}`,
    ]),
  );
  return [
    [{}, `All (${people.size})`],
    ...groups,
    ...recordings.map(({ id, name }): [Who, string] => [{ recordingIds: [id] }, name]),
  ];
}

/** The choice stays when the project changes, so it may name what is no longer there. */
function warningsOf(recordings: readonly Recording[], { recordingIds = [], where }: Who): string[] {
  if (where) {
    const { variable, value } = where;
    return valuesOf(recordings, variable).includes(value)
      ? spellingNotes(recordings, variable)
      : [`No included recording has "${variable}: ${value}" any more. Choose other participants.`];
  }
  const gone = recordingIds.filter((id) => !recordings.some((recording) => recording.id === id));
  return gone.length > 0
    ? [`Not shown: ${plural(gone.length, 'chosen recording')}, now excluded or removed.`]
    : [];
}

export function GazeFilterFields({ gazeFilter, onGazeFilter }: Omit<ResultsProps, 'page'>) {
  const recordings = includedRecordings(useProject());
  const [wantsList, setWantsList] = useState(false);
  const { recordingIds, where, fromMs, toMs } = gazeFilter;
  const presets = presetsOf(recordings).map(([who, label]) => [keyOf(who), label] as const);
  const isPreset = presets.some(([key]) => key === keyOf(gazeFilter));
  const isListed = wantsList || (recordingIds !== undefined && !isPreset);
  const ticked = recordings
    .filter((recording) => !where || variableOf(recording, where.variable) === where.value)
    .map(({ id }) => id);

  function choose(key: string) {
    setWantsList(key === SEVERAL);
    if (key !== SEVERAL) onGazeFilter({ fromMs, toMs, ...(JSON.parse(key) as Who) });
  }

  function changeTime(times: Pick<GazeFilter, 'fromMs' | 'toMs'>) {
    const next = { ...gazeFilter, ...times };
    if ((next.toMs ?? Infinity) <= (next.fromMs ?? 0)) return '"To" must be later than "From".';
    onGazeFilter(next);
  }

  const secondsField = (label: string, field: 'fromMs' | 'toMs', placeholder: string) => (
    <NumberField
      label={label}
      placeholder={placeholder}
      min={0}
      value={gazeFilter[field] && gazeFilter[field] / 1000}
      onCommit={(seconds) => changeTime({ [field]: Math.round(seconds * 1000) })}
      onClear={() => changeTime({ [field]: undefined })}
    />
  );

  return (
    <>
      <Select
        label="Participants"
        value={isListed ? SEVERAL : keyOf(gazeFilter)}
        options={[...presets, [SEVERAL, 'Choose several…']]}
        onChange={choose}
      />
      <Warnings warnings={warningsOf(recordings, gazeFilter)} />
      {isListed && (
        <CheckList
          legend="Recordings"
          options={optionsOf(recordings)}
          chosen={recordingIds ?? ticked}
          onChange={(ids) => onGazeFilter({ fromMs, toMs, recordingIds: ids })}
        />
      )}
      <div className="columns">
        {secondsField('From (s into segment)', 'fromMs', 'Start')}
        {secondsField('To (s)', 'toMs', 'Stop')}
      </div>
    </>
  );
}
