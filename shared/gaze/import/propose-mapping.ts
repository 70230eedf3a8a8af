import type { Sheet } from '../../common/table/table.ts';
import { ascSamplesMapping, isAscSamples } from './formats/eyelink/asc-samples.ts';
import { guessMapping, type MappingGuess } from './mapping/guess-mapping.ts';
import { recogniseTable } from './recognise.ts';

/** The built-in mapping for the table's format, or else a guess. */
export function proposeMapping(sheet: Sheet, headerRow?: number): Omit<MappingGuess, 'isCertain'> {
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
    notes: [
      ...guess.notes,
      'Its columns are those of a known format, so try it without a mapping first.',
    ],
  };
}
