import type { Sheet } from '../../common/table/table.ts';
import { ascSamplesMapping, isAscSamples } from './formats/eyelink/asc-samples.ts';
import { guessMapping, type MappingGuess } from './mapping/guess-mapping.ts';
import { recogniseTable } from './recognise.ts';

interface Proposal extends Omit<MappingGuess, 'isCertain'> {
  /** True for a known format that no mapping can describe. */
  hasNoMapping?: boolean;
}

/** The built-in mapping for the table's format, or else a guess. */
export function proposeMapping(sheet: Sheet, headerRow?: number): Proposal {
  if (headerRow !== undefined) return guessMapping(sheet, headerRow);
  if (isAscSamples(sheet)) return { mapping: ascSamplesMapping(sheet), notes: [] };
  const known = recogniseTable(sheet);
  if (!known) return guessMapping(sheet);
  const { format, table } = known;
  format.refuse?.(table);
  const mapping = format.mappingOf?.(table);
  if (mapping) return { mapping, notes: [] };
  const guess = guessMapping(sheet, table.headerIndex + 1);
  return {
    ...guess,
    hasNoMapping: format.hasNoMapping,
    notes: [
      ...guess.notes,
      format.hasNoMapping
        ? 'A mapping cannot describe this known format. Read it without one.'
        : 'Its columns are those of a known format, so try it without a mapping first.',
    ],
  };
}
