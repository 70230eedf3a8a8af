import { WHOLE_CROPS, type Crop } from '../../../../shared/export/figures/options.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { Select } from '../../../ui/fields.tsx';

const DRAG = 'drag';

interface CropFieldProps {
  page: Page;
  crop: Crop;
  onChange(crop: Crop): void;
  onDrag(): void;
}

export function CropField({ page, crop, onChange, onDrag }: CropFieldProps) {
  const isDragged = typeof crop === 'object' && 'area' in crop;
  const crops: [Crop, string][] = [
    ...(Object.entries(WHOLE_CROPS) as [Crop, string][]),
    ...page.aois.map(({ name }): [Crop, string] => [{ aoi: name }, `AOI: ${name}`]),
    ...(isDragged ? [[crop, 'The dragged area'] as [Crop, string]] : []),
  ];
  const options = [
    ...crops.map(([each, title]) => [JSON.stringify(each), title] as const),
    [DRAG, 'Drag an area…'] as const,
  ];
  return (
    <Select
      label="Show"
      value={JSON.stringify(crop)}
      options={options}
      onChange={(value) => (value === DRAG ? onDrag() : onChange(JSON.parse(value) as Crop))}
    />
  );
}
