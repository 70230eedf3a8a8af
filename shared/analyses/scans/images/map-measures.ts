export const MAP_MEASURES = {
  accuracy: {
    title: 'Accuracy',
    least: 0,
    most: 1,
    setting: 'accuracy_threshold',
    fileName: 'accuracy.nii.gz',
  },
  aucAboveChance: {
    title: 'AUC − 0.5',
    least: -0.5,
    most: 0.5,
    setting: 'auc_threshold',
    fileName: 'auc_above_chance.nii.gz',
  },
} as const;

export type MapMeasure = keyof typeof MAP_MEASURES;
export const MAP_MEASURE_NAMES = Object.keys(MAP_MEASURES) as MapMeasure[];
