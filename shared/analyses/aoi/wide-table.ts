// Wide format for SPSS and JASP: a row for each participant, a column for each AOI and measure.
import { compareNames } from '../../common/text/names.ts';
import { valuesOf, variableNames } from '../../project/variables.ts';
import { column, type Column } from '../../results/columns.ts';
import { PARTICIPANT_KEY, type GroupKey } from '../../results/key-columns.ts';
import { byParticipant, type Participant } from '../../results/participants.ts';
import type { SegmentInfo } from '../../results/segment-result.ts';
import { MEASURE_TITLES } from './measure-titles.ts';
import type { PageMeasures } from './page-measures.ts';
import { PERSON_MEASURES, type PersonValues } from './person.ts';

export interface WideRow {
  participant: Participant;
  segmentInfos: SegmentInfo[];
}

/** An SPSS name has at most 64 bytes, begins with a letter, and is not a reserved word. */
const MAX_NAME_BYTES = 64;
const RESERVED = [
  'all',
  'and',
  'by',
  'eq',
  'ge',
  'gt',
  'le',
  'lt',
  'ne',
  'not',
  'or',
  'to',
  'with',
];
const LONGEST_MEASURE = Math.max(...PERSON_MEASURES.map(({ name }) => name.length));
/** Leaves room for a number that makes the name unique, and for the measure. */
const MAX_STEM_BYTES = MAX_NAME_BYTES - LONGEST_MEASURE - '_9999_'.length;
const MAX_PAGE_BYTES = 14;

const TITLES = { ...MEASURE_TITLES, looked: 'Looked', clicks: 'Clicks' };

function plainName(text: string, maxBytes: number): string {
  const words = text.normalize().replaceAll(/[^\p{Letter}\p{Mark}\d]+/gu, '_');
  const { read } = new TextEncoder().encodeInto(words.replace(/^_/, ''), new Uint8Array(maxBytes));
  return words.replace(/^_/, '').slice(0, read).replace(/_$/, '');
}

function startingWithLetter(name: string): string {
  return /^\p{Letter}/u.test(name) && !RESERVED.includes(name.toLowerCase()) ? name : `x${name}`;
}

interface Area {
  stem: string;
  title: string;
  about: string;
  people: PersonValues;
  indexById: Map<string, number>;
}

function areasOf({ page, summary, byTag, participantIds }: PageMeasures): Area[] {
  const indexById = new Map(participantIds.map((id, place) => [id, place]));
  const pageName = startingWithLetter(plainName(page, MAX_PAGE_BYTES));
  const area = (name: string, about: string, people: PersonValues) => ({
    stem: plainName(`${pageName} ${name}`, MAX_STEM_BYTES),
    title: name,
    about: `Page "${page}", ${about}`,
    people,
    indexById,
  });
  const isEveryone = ({ group }: GroupKey) => group === '';
  return [
    ...summary
      .filter(isEveryone)
      .map(({ aoi, people }) => area(aoi.name, `AOI "${aoi.name}"`, people)),
    ...byTag
      .filter(isEveryone)
      .map(({ tag, people }) => area(`Tag ${tag}`, `tag "${tag}"`, people)),
  ];
}

/** Numbers a stem if needed, so that all of its column names are unique, ignoring letter case. */
function namer(): (stem: string, endings?: string[]) => string {
  const taken = new Set([PARTICIPANT_KEY.name]);
  return (stem, endings = ['']) => {
    for (let number = 1; ; number++) {
      const name = number === 1 ? stem : `${stem}_${number}`;
      const keys = endings.map((ending) => (name + ending).toLowerCase());
      if (keys.some((key) => taken.has(key))) continue;
      for (const key of keys) taken.add(key);
      return name;
    }
  };
}

export function wideTable(pages: readonly PageMeasures[]) {
  const segmentInfos = pages.flatMap(({ segments }) => segments);
  const rows = byParticipant(segmentInfos)
    .map((own): WideRow => ({ participant: own[0]!.participant, segmentInfos: own }))
    .sort((a, b) => compareNames(a.participant.name, b.participant.name));
  const freeName = namer();

  const variables = variableNames(segmentInfos).map((variable) =>
    column<WideRow>(
      freeName(startingWithLetter(plainName(variable, MAX_STEM_BYTES))),
      'text',
      `The variable "${variable}". Values that differ between their recordings are joined by |.`,
      (row) => valuesOf(row.segmentInfos, variable).join('|'),
      variable,
    ),
  );
  const endings = PERSON_MEASURES.map(({ name }) => `_${name}`);
  const measures = pages.flatMap(areasOf).flatMap(({ stem, title, about, people, indexById }) => {
    const start = freeName(stem, endings);
    return PERSON_MEASURES.map(({ name, unit, definition }) =>
      column<WideRow>(
        `${start}_${name}`,
        unit,
        `${about}: ${definition} Empty if they have no gaze on the page, or none while the AOI was visible.`,
        ({ participant }) => people[name][indexById.get(participant.id) ?? -1] ?? null,
        `${title}: ${TITLES[name].toLowerCase()}`,
      ),
    );
  });
  const columns: Column<WideRow>[] = [
    { ...PARTICIPANT_KEY, title: 'Participant' },
    ...variables,
    ...measures,
  ];
  return { columns, rows };
}
