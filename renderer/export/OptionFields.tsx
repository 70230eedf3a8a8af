import type { ExportOptions } from '../../shared/export/options.ts';
import { tablesOf } from '../../shared/export/table-names.ts';
import { tableTitle } from '../../shared/export/table-titles.ts';
import { PICTURE_KINDS, type PictureKind } from '../../shared/pictures/kinds.ts';
import { GroupByField } from '../results/GroupByField.tsx';
import { useProject } from '../state/project.ts';
import { Notice } from '../ui/Notice.tsx';
import { Check, CheckList, NumberField, optionsOf, Select } from '../ui/fields.tsx';

const FORMATS = [
  ['csv', 'CSV'],
  ['parquet', 'Parquet'],
] as const;
const LAYOUTS = [
  ['flat', 'A folder per recording'],
  ['bids', 'BIDS-like (sub-…/ses-…)'],
] as const;

const PICTURE_OPTIONS = Object.entries(PICTURE_KINDS) as [PictureKind, string][];

export function OptionFields({
  options,
  onChange,
}: {
  options: ExportOptions;
  onChange(fields: Partial<ExportOptions>): void;
}) {
  const project = useProject();
  const { recordings, pages } = project;
  const tableOptions = tablesOf(project).map((name) => [name, tableTitle(name)] as const);

  /** "All" is kept as no choice, so that it takes in what is added later. */
  const rowList = (
    legend: string,
    field: 'recordingIds' | 'pageIds',
    rows: { id: string; name: string }[],
  ) => (
    <CheckList
      legend={legend}
      options={optionsOf(rows)}
      chosen={options[field] ?? rows.map(({ id }) => id)}
      onChange={(ids) => onChange({ [field]: ids.length === rows.length ? undefined : ids })}
    />
  );

  return (
    <>
      <div className="columns">
        {rowList('Recordings', 'recordingIds', recordings)}
        {rowList('Pages', 'pageIds', pages)}
        <CheckList
          legend="Tables"
          options={tableOptions}
          chosen={options.tables}
          onChange={(tables) => onChange({ tables })}
        />
        <CheckList
          legend="Pictures of each page"
          options={PICTURE_OPTIONS}
          chosen={options.pictures}
          onChange={(pictures) => onChange({ pictures })}
        />
        <Select
          label="Table format"
          value={options.format}
          options={FORMATS}
          onChange={(format) => onChange({ format })}
        />
        <NumberField
          label="Split tables at (MB)"
          placeholder="Never"
          min={0.05}
          value={options.maxPartMb}
          onCommit={(maxPartMb) => onChange({ maxPartMb })}
          onClear={() => onChange({ maxPartMb: undefined })}
        />
        <Select
          label="Layout"
          value={options.layout}
          options={LAYOUTS}
          onChange={(layout) => onChange({ layout })}
        />
        <GroupByField />
        <Check
          label="Files for each segment"
          checked={options.segmentFiles}
          onChange={(segmentFiles) => onChange({ segmentFiles })}
        />
        <Check
          label="HTML report"
          checked={options.report}
          onChange={(report) => onChange({ report })}
        />
        <Check
          label="Measures as an Excel workbook"
          checked={options.xlsx}
          onChange={(xlsx) => onChange({ xlsx })}
        />
        <Check
          label="Pictures in printable pieces"
          checked={options.inPieces}
          onChange={(inPieces) => onChange({ inPieces })}
        />
        <Check
          label="Keep typed keys"
          checked={options.keepTypedKeys}
          onChange={(keepTypedKeys) => onChange({ keepTypedKeys })}
        />
      </div>
      {options.keepTypedKeys && (
        <Notice kind="warning">Typed keys can spell out names and passwords.</Notice>
      )}
    </>
  );
}
