import { PICTURE_MEASURES, PICTURE_TITLES } from '../../../shared/export/figures/kinds.ts';
import { WHOLE_CROPS } from '../../../shared/export/figures/options.ts';
import type { ExportOptions } from '../../../shared/export/options.ts';
import { tablesOf } from '../../../shared/export/table-names.ts';
import { tableTitle } from '../../../shared/export/table-titles.ts';
import { GroupByField } from '../../components/results/GroupByField.tsx';
import { useProject } from '../../state/project.ts';
import { Check, CheckList, NumberField, optionsOf, Select } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';

const FORMATS = [
  ['csv', 'CSV'],
  ['parquet', 'Parquet'],
] as const;
const LAYOUTS = [
  ['flat', 'A folder per recording'],
  ['bids', 'BIDS-like (sub-…/ses-…)'],
] as const;

const CROPS = Object.entries(WHOLE_CROPS) as [ExportOptions['figureCrop'], string][];
const MEASURES = Object.entries(PICTURE_MEASURES);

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

  /** "All" is stored as undefined, so that it includes rows that are added later. */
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

  /** A table that the project does not have yet stays ticked, for when it does. */
  function chooseTables(ticked: string[]) {
    const notOffered = options.tables.filter((name) => !tablesOf(project).includes(name));
    onChange({ tables: [...ticked, ...notOffered] });
  }

  return (
    <>
      <div className="columns">
        {rowList('Recordings', 'recordingIds', recordings)}
        {rowList('Pages', 'pageIds', pages)}
        <CheckList
          legend="Tables"
          options={tableOptions}
          chosen={options.tables}
          onChange={chooseTables}
        />
        <CheckList
          legend="Figures, for slides and papers"
          options={PICTURE_TITLES}
          chosen={options.figures}
          onChange={(figures) => onChange({ figures })}
        />
        <CheckList
          legend="Pictures at the page's own size"
          options={PICTURE_TITLES}
          chosen={options.pictures}
          onChange={(pictures) => onChange({ pictures })}
        />
        <div className="stack">
          <Select
            label="Figures show"
            value={options.figureCrop}
            options={CROPS}
            onChange={(figureCrop) => onChange({ figureCrop })}
          />
          <Select
            label="Measure in figures"
            value={options.figureMeasure ?? MEASURES[0]![0]}
            options={MEASURES}
            onChange={(figureMeasure) => onChange({ figureMeasure })}
          />
        </div>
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
        <Notice kind="warning">Typed keys can reveal names and passwords.</Notice>
      )}
    </>
  );
}
