import { checkJson } from '../../../shared/common/json.ts';
import { fixedAreasSchema, type FixedBundle } from '../../../shared/correction/fixed-areas.ts';
import { readJsonFile } from './read-file.ts';

export function readFixedAreas(file: string): FixedBundle[] {
  return checkJson(file, readJsonFile(file), fixedAreasSchema, 'a list of fixed areas');
}
