import { useState } from 'react';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import type { Page } from '../../../shared/project/model.ts';
import { includedRecordings } from '../../../shared/project/status.ts';
import { valuesOf, variableNames, variableOf } from '../../../shared/project/variables.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { useProject } from '../../state/project.ts';
import { CheckList, NumberField, optionsOf, Select } from '../../ui/fields.tsx';

export interface ResultsProps {
  page: Page;
  gazeFilter: GazeFilter;
  onGazeFilter(gazeFilter: GazeFilter): void;
}

export function GazeFilterFields({ gazeFilter, onGazeFilter }: Omit<ResultsProps, 'page'>) {
  const recordings = includedRecordings(useProject());
  const allIds = recordings.map(({ id }) => id);
  const chosen = gazeFilter.recordingIds ?? allIds;
  const [isListed, setIsListed] = useState(false);

  const groups = variableNames(recordings).flatMap((variable) =>
    valuesOf(recordings, variable).map((value) => ({
      label: `${variable}: ${value}`,
      group: `${variable}: ${value}`,
      ids: recordings
        .filter((recording) => variableOf(recording, variable) === value)
        .map(({ id }) => id),
    })),
  );
  const presets: { label: string; group?: string; ids: string[] }[] = [
    {
      label: `All (${new Set(recordings.map((recording) => participantOf(recording).id)).size})`,
      ids: allIds,
    },
    ...groups.filter(({ ids }) => ids.length > 1),
    ...recordings.map(({ id, name }) => ({ label: name, ids: [id] })),
  ];
  const preset = isListed
    ? -1
    : presets.findIndex(
        ({ ids, group }) => group === gazeFilter.group && ids.join() === chosen.join(),
      );
  const options = [
    ...presets.map(({ label }, index) => [String(index), label] as const),
    ['-1', 'Choose several…'] as const,
  ];

  function choose(index: number) {
    setIsListed(index < 0);
    if (index < 0) return;
    const { ids, group } = presets[index]!;
    onGazeFilter({ ...gazeFilter, group, recordingIds: index === 0 ? undefined : ids });
  }

  const secondsField = (label: string, field: 'fromMs' | 'toMs', placeholder: string) => (
    <NumberField
      label={label}
      placeholder={placeholder}
      min={field === 'toMs' ? 0.001 : 0}
      value={gazeFilter[field] && gazeFilter[field] / 1000}
      onCommit={(seconds) => onGazeFilter({ ...gazeFilter, [field]: Math.round(seconds * 1000) })}
      onClear={() => onGazeFilter({ ...gazeFilter, [field]: undefined })}
    />
  );

  return (
    <>
      <Select
        label="Participants"
        value={String(preset)}
        options={options}
        onChange={(index) => choose(Number(index))}
      />
      {preset < 0 && (
        <CheckList
          legend="Recordings"
          options={optionsOf(recordings)}
          chosen={chosen}
          onChange={(recordingIds) =>
            onGazeFilter({ ...gazeFilter, group: undefined, recordingIds })
          }
        />
      )}
      <div className="columns">
        {secondsField('From (s into segment)', 'fromMs', 'Start')}
        {secondsField('To (s)', 'toMs', 'Stop')}
      </div>
    </>
  );
}
