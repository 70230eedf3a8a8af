export const MAP_MEASURES = {
  accuracy: { title: 'Accuracy', most: 1 },
  aucAboveChance: { title: 'AUC − 0.5', most: 0.5 },
};

export type MapMeasure = keyof typeof MAP_MEASURES;
export const MAP_MEASURE_NAMES = Object.keys(MAP_MEASURES) as MapMeasure[];
