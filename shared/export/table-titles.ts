import { capitalised, nameInWords } from '../common/text/names.ts';

const TABLE_TITLES: Record<string, string> = {
  recordings: 'Recordings',
  segments: 'Segments',
  samples: 'Gaze samples',
  fixations: 'Fixations',
  events: 'Clicks, keys and messages',
  tracker_events: 'Saccades and blinks',
  aoi_measures: 'AOI measures',
  aoi_summary: 'AOI summary',
  aoi_tag_summary: 'AOI summary by tag',
  aoi_wide: 'A row for each participant',
  aoi_transitions: 'Transitions between AOIs',
  aoi_by_position: 'AOI summary by position',
  aoi_across_pages: 'AOI summary across pages',
  quality: 'Data quality',
  looks: 'Looks in each trial',
  pupil: 'Pupil size',
  pupil_quality: 'Pupil data quality',
  scan_runs: 'Scanner runs',
  scan_trials: 'Scanner trials',
  scan_decoding: 'Decoding by region',
};

/** An exported table's title in the app. The default is its name, written as words. */
export function tableTitle(name: string): string {
  return TABLE_TITLES[name] ?? capitalised(nameInWords(name));
}
