import { z } from 'zod';
import { checkJson } from '../../../common/json.ts';

/** What we need from a BIDS recording's JSON files. Projects store it, so the files may move. */
export const sidecarSchema = z.object({
  columns: z.array(z.string()).min(1),
  rateHz: z.number().optional(),
  timeUnit: z.string().optional(),
  gazeUnit: z.string().optional(),
  system: z.string().optional(),
  origin: z.string().optional(),
  eye: z.string().optional(),
  /** Only of an events file, whose JSON is not stored. */
  onsetSource: z.string().optional(),
  screen: z.object({ width: z.number(), height: z.number() }).optional(),
});

export type Sidecar = z.output<typeof sidecarSchema>;

const text = z.string().optional().catch(undefined);
const described = z.object({ Units: text }).optional().catch(undefined);
const screenFields = {
  ScreenResolution: z.tuple([z.number(), z.number()]).optional().catch(undefined),
  ScreenOrigin: z.array(z.string()).optional().catch(undefined),
};

const jsonSchema = z.object({
  Columns: z.array(z.string()).min(1),
  SamplingFrequency: z.number().optional().catch(undefined),
  RecordedEye: text,
  OnsetSource: text,
  SampleCoordinateSystem: text,
  SampleCoordinateUnits: text,
  EnvironmentCoordinates: text,
  timestamp: described,
  x_coordinate: described,
  StimulusPresentation: z.object(screenFields).optional().catch(undefined),
});

/** `json` is the merge of all JSON files for the table. Drafts of BIDS are read too. */
export function sidecarOf(file: string, json: unknown): Sidecar {
  const fields = checkJson(file, json, jsonSchema, 'the description of a BIDS recording');
  const { ScreenResolution: size, ScreenOrigin: origin } = fields.StimulusPresentation ?? {};
  // Converters copy EyeLink's last pixel (1919) as the size, so round up to an even number.
  const [width, height] = size?.map((span) => Math.ceil(span / 2) * 2) ?? [];
  return {
    columns: fields.Columns,
    rateHz: fields.SamplingFrequency,
    timeUnit: fields.timestamp?.Units,
    gazeUnit: fields.x_coordinate?.Units ?? fields.SampleCoordinateUnits,
    system: fields.SampleCoordinateSystem,
    origin: (origin?.join('-') ?? fields.EnvironmentCoordinates)?.toLowerCase(),
    onsetSource: fields.OnsetSource,
    eye: fields.RecordedEye?.toLowerCase(),
    screen: width && height ? { width, height } : undefined,
  };
}

/** What a BIDS file holds, by its name. */
export function bidsKindOf(file: string) {
  const [, suffix, extension] = /_(physio|physioevents)\.(json|[ct]sv(?:\.gz)?)$/i.exec(file) ?? [];
  if (!suffix) return undefined;
  if (extension!.toLowerCase() === 'json') return 'sidecar';
  return suffix.toLowerCase() === 'physio' ? 'samples' : 'events';
}
