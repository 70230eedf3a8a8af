import { ARITHMETIC, COMPARISONS } from '../../../shared/analyses/scans/images/arithmetic.ts';
import type { ListLimits } from '../../../shared/analyses/scans/number-list.ts';

export interface ToolField {
  /** The flag of the command. */
  name: string;
  label: string;
  /** A list is the choices, of which the first is the default. */
  kind: 'image' | 'number' | 'numbers' | 'text' | string[];
  limits?: ListLimits;
  isOptional?: boolean;
}

const METHOD: ToolField = {
  name: 'method',
  label: 'Method (masks and atlases need nearest)',
  kind: ['linear', 'nearest'],
};
const MASK: ToolField = { name: 'mask', label: 'Within the mask', kind: 'image', isOptional: true };
const OPERATION: ToolField = {
  name: 'operation',
  label: 'Operation',
  kind: Object.keys({ ...COMPARISONS, ...ARITHMETIC }),
};

/** By title: the command, and what it asks for. */
export const IMAGE_TOOLS: Record<string, [tool: string, ...fields: ToolField[]]> = {
  'Bring onto the grid of another image': [
    'resample',
    { name: 'like', label: 'Other image', kind: 'image' },
    METHOD,
  ],
  'Resample to upright cubes': [
    'resample',
    { name: 'spacing', label: 'Spacing (mm)', kind: 'number', limits: { min: 0.01 } },
    METHOD,
  ],
  Shrink: [
    'resample',
    { name: 'shrink', label: 'Factor, up to 1', kind: 'number', limits: { min: 0.001, max: 1 } },
    METHOD,
  ],
  Smooth: [
    'smooth',
    { name: 'fwhm', label: 'FWHM (mm)', kind: 'number', limits: { min: 0.01, max: 1000 } },
    MASK,
  ],
  'Threshold or calculate with a number': [
    'calc',
    OPERATION,
    { name: 'operand', label: 'Number', kind: 'number' },
  ],
  'Compare or calculate with an image': [
    'calc',
    OPERATION,
    { name: 'operand', label: 'Other image', kind: 'image' },
  ],
  'Make the mask of a sphere': [
    'roi',
    { name: 'sphere', label: 'x, y, z, radius (mm)', kind: 'numbers', limits: { count: 4 } },
    MASK,
  ],
  'Make the mask of a cube': [
    'roi',
    {
      name: 'cube',
      label: 'x, y, z (mm), steps to each side',
      kind: 'numbers',
      limits: { count: 4 },
    },
    MASK,
  ],
  'Cut a mask into parcels': [
    'parcels',
    {
      name: 'count',
      label: 'Parcels',
      kind: 'number',
      limits: { min: 1, max: 10_000, isWhole: true },
    },
  ],
  'Convert to NIfTI': [
    'convert',
    { name: 'orient', label: 'Orientation, such as RAS', kind: 'text', isOptional: true },
    {
      name: 'pick',
      label: 'Volumes, from 0',
      kind: 'numbers',
      limits: { min: 0, isWhole: true },
      isOptional: true,
    },
  ],
};
