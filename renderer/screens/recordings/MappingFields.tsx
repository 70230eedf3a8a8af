import {
  isRefusal,
  plainCharacters,
  readNumber,
} from '../../../shared/common/text/typed-number.ts';
import {
  axesOf,
  COORDINATES,
  USUAL_MIN_CONFIDENCE,
  USUAL_VALID_VALUES,
  type Mapping,
} from '../../../shared/gaze/import/parsing/mapping.ts';
import { NumberField, Select, TextField } from '../../ui/fields.tsx';

const TIME_UNITS = [
  ['ms', 'Milliseconds'],
  ['s', 'Seconds'],
  ['us', 'Microseconds'],
  ['ns', 'Nanoseconds'],
] as const;
const ORIGINS = [
  ['corner', 'The corner'],
  ['centre', 'The centre'],
] as const;
const DIRECTIONS = [
  ['down', 'Downward'],
  ['up', 'Upward'],
] as const;
const COORDINATE_OPTIONS = Object.entries(COORDINATES) as [Mapping['coordinates'], string][];

interface FieldsProps {
  mapping: Mapping;
  onChange(fields: Partial<Mapping>): void;
}

/** "0,5" may be one value or two. */
const UNCLEAR_COMMA = /\d,\d/;

function wordsIn(typed: string): string[] {
  return plainCharacters(typed)
    .split(/[ ;,]+/)
    .filter(Boolean);
}

/** What the numbers of a mapping's columns mean. A field shows once a column needs it. */
export function MappingFields({ mapping, onChange }: FieldsProps) {
  const { columns, coordinates } = mapping;
  const { isCentred, isUp } = axesOf(mapping);
  const hasValidity = columns.validity ?? columns.left_validity ?? columns.right_validity;

  function setMissingCodes(typed: string) {
    const codes = wordsIn(typed).map((word) => readNumber(word));
    if (UNCLEAR_COMMA.test(typed)) return 'Put a space between numbers, and use a decimal point.';
    if (codes.some(isRefusal)) return 'Type numbers, such as -1 or 0.';
    return onChange({ missing_codes: codes as number[] });
  }

  function setValidValues(typed: string) {
    const values = wordsIn(typed);
    return values.length > 0 ? onChange({ valid_values: values }) : 'Type a value, such as 1.';
  }

  return (
    <div className="row wrap align-start">
      <Select
        label="Times are in"
        value={mapping.time_unit}
        options={TIME_UNITS}
        onChange={(unit) => onChange({ time_unit: unit })}
      />
      {columns.fixation_duration !== undefined && (
        <Select
          label="Durations are in"
          value={mapping.duration_unit ?? mapping.time_unit}
          options={TIME_UNITS}
          onChange={(unit) => onChange({ duration_unit: unit })}
        />
      )}
      <Select
        label="Coordinates are"
        value={coordinates}
        options={COORDINATE_OPTIONS}
        onChange={(unit) => onChange({ coordinates: unit, origin: undefined, y_axis: undefined })}
      />
      {coordinates !== 'other' && coordinates !== 'viewport' && (
        <>
          <Select
            label="Counted from"
            value={isCentred ? 'centre' : 'corner'}
            options={ORIGINS}
            onChange={(origin) => onChange({ origin })}
          />
          <Select
            label="Y increases"
            value={isUp ? 'up' : 'down'}
            options={DIRECTIONS}
            onChange={(direction) => onChange({ y_axis: direction })}
          />
        </>
      )}
      {coordinates === 'degrees' && (
        <>
          <NumberField
            label="Screen width (mm)"
            min={1}
            value={mapping.screen_width_mm}
            onCommit={(mm) => onChange({ screen_width_mm: mm })}
          />
          <NumberField
            label="Distance to the screen (mm)"
            min={1}
            value={mapping.distance_mm}
            onCommit={(mm) => onChange({ distance_mm: mm })}
          />
        </>
      )}
      <TextField
        label="Codes for lost gaze"
        placeholder="None"
        value={mapping.missing_codes.join(' ')}
        onCommit={setMissingCodes}
      />
      {hasValidity !== undefined && (
        <TextField
          label="Values that mean valid gaze"
          value={(mapping.valid_values ?? USUAL_VALID_VALUES).join(' ')}
          onCommit={setValidValues}
        />
      )}
      {columns.confidence !== undefined && (
        <NumberField
          label="Minimum confidence"
          value={mapping.min_confidence ?? USUAL_MIN_CONFIDENCE}
          onCommit={(minimum) => onChange({ min_confidence: minimum })}
        />
      )}
    </div>
  );
}
