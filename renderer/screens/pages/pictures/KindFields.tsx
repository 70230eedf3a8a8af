import { kindNamed } from '../../../../shared/export/figures/kinds.ts';
import { showsAois } from '../../../../shared/plots/on-page/kind.ts';
import type { PictureSpec } from '../../../../shared/plots/on-page/spec.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { includedRecordings } from '../../../../shared/project/recordings.ts';
import { valuesOf } from '../../../../shared/project/variables.ts';
import { GroupByField } from '../../../components/results/GroupByField.tsx';
import { useProject } from '../../../state/project.ts';
import { Check, CheckList, Select } from '../../../ui/fields.tsx';

/** Options that only some kinds of picture have. */
export type KindChoices = Pick<PictureSpec, 'compare' | 'measure' | 'aoiNames' | 'byTag'>;

type Comparison = PictureSpec['compare'];

function CompareFields({
  compare,
  onChange,
}: {
  compare: NonNullable<Comparison>;
  onChange(compare: Comparison): void;
}) {
  const recordings = includedRecordings(useProject());
  const values = valuesOf(recordings, compare.variable).map((value) => [value, value] as const);
  const [first, second] = compare.values;
  return (
    <div className="columns">
      <Select
        label="First group"
        value={first}
        options={values}
        onChange={(value) => onChange({ ...compare, values: [value, second] })}
      />
      <Select
        label="Second group"
        value={second}
        options={values}
        onChange={(value) => onChange({ ...compare, values: [first, value] })}
      />
    </div>
  );
}

interface KindFieldsProps {
  page: Page;
  spec: PictureSpec;
  onChange(choices: KindChoices): void;
}

export function KindFields({ page, spec, onChange }: KindFieldsProps) {
  const kind = kindNamed(spec.kind);
  const measures = Object.entries(kind.measures ?? {});
  const names = page.aois.map(({ name }) => name);
  return (
    <>
      {measures[0] && (
        <Select
          label="Measure"
          value={spec.measure ?? measures[0][0]}
          options={measures}
          onChange={(measure) => onChange({ measure })}
        />
      )}
      {(kind.needs === 'groups' || kind.summarises) && <GroupByField />}
      {kind.needs === 'groups' && spec.compare && (
        <CompareFields compare={spec.compare} onChange={(compare) => onChange({ compare })} />
      )}
      {kind.summarises && page.aois.some(({ tags }) => tags.length > 0) && (
        <Check
          label="Combine AOIs with the same tag"
          checked={spec.byTag ?? false}
          onChange={(byTag) => onChange({ byTag })}
        />
      )}
      {showsAois(kind) && !spec.byTag && (names.length > 1 || spec.aoiNames) && (
        <CheckList
          legend="AOIs shown"
          options={names.map((name) => [name, name] as const)}
          chosen={spec.aoiNames ?? names}
          onChange={(chosen) =>
            onChange({ aoiNames: chosen.length === names.length ? undefined : chosen })
          }
        />
      )}
    </>
  );
}
