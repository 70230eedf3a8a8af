// A message is written once, but the command line and the app offer different ways to act on it.
// So its text holds references, such as {remedy:encoding}, which shared/export/wording.ts words for
// each of the two. Projects store messages with these references: never rename or remove a remedy.

export interface Remedy {
  /** What to do, as the start of a sentence. */
  action: string;
  /** The flag or command that does it. */
  flag: string;
  /** Where it is done in the app, as the end of that sentence. */
  control: string;
}

const UNDER_COLUMNS = 'under Columns when you add the file';

export const REMEDIES = {
  encoding: { action: 'Choose the text encoding', flag: '--encoding', control: UNDER_COLUMNS },
  decimalMark: {
    action: 'Choose the decimal mark',
    flag: '--decimal-mark',
    control: UNDER_COLUMNS,
  },
  mapping: {
    action: 'Specify what each column holds',
    flag: '--mapping ("unscroll mapping FILE -o mapping.json" writes a first guess to check)',
    control: UNDER_COLUMNS,
  },
  viewingGeometry: {
    action: 'Enter both in millimetres',
    flag: 'screen_width_mm and distance_mm in the mapping',
    control: UNDER_COLUMNS,
  },
  gorillaScreen: {
    action: 'Choose one screen',
    flag: '--gorilla-screen',
    control: 'under "Gorilla screen with the gaze" when you add the file',
  },
  windowUnit: {
    action: 'Choose height, norm or pix',
    flag: '--window-unit',
    control: 'under "Unit of the PsychoPy window" when you add the file',
  },
  eventsFile: {
    action: 'Use the gaze file as the recording, and add this file to it',
    flag: '--events',
    control: 'as its Events file, under Details in the replay',
  },
  imageScale: {
    action: 'Set the image scale',
    flag: '--image-scale',
    control: 'under Pages, "Image pixels per screen pixel"',
  },
  scrollPixels: {
    action: 'Enter the pixels per wheel notch',
    flag: '--scroll-pixels',
    control: 'under Setup',
  },
  keepScroll: {
    action: 'Choose whether pages keep their scroll position',
    flag: '--keep-scroll or --no-keep-scroll',
    control: 'under Settings',
  },
  screenInVideo: {
    action: 'Enter the position of the screen in the video',
    flag: '--screen-in-video X,Y,WIDTH,HEIGHT',
    control: 'under Setup, "Screen in the video"',
  },
  setup: {
    action: 'Give it a setup',
    flag: '"unscroll add --calibration FILE", or make one from the video with "unscroll add --find-visits"',
    control: 'under Setup or in the replay. If it has a video, "Find visits" makes one',
  },
  pagesFromVideos: {
    action: 'Add a page image, or make the pages from the videos',
    flag: '"unscroll add --find-visits"',
    control: 'with "Find visits"',
  },
  findVisits: {
    action: 'Search the video',
    flag: '"unscroll add --find-visits"',
    control: 'with "Find visits"',
  },
  segmentTimes: {
    action: 'Set a start and a stop',
    flag: '"unscroll add --segments FILE"',
    control: 'in the replay',
  },
  segmentPage: {
    action: 'Choose its page',
    flag: 'a "page" column in "unscroll add --segments FILE"',
    control: 'in the replay',
  },
  items: {
    action: 'Confirm, move or reject each',
    flag: '"unscroll items PROJECT"',
    control: 'under Pages, Versions',
  },
  replay: {
    action: 'Look at it',
    flag: '"unscroll open PROJECT"',
    control: 'in the replay',
  },
  review: {
    action: 'See all items to review',
    flag: '"unscroll review PROJECT"',
    control: 'under Recordings',
  },
  sharedShift: {
    action: 'Set one clock shift for all such recordings',
    flag: '"unscroll review --time-shift"',
    control: 'under Recordings, or set each one in the replay, under Sync',
  },
  swapVideos: {
    action: 'Swap the two videos',
    flag: '"unscroll review --swap-videos"',
    control: 'under Recordings',
  },
  acceptChanged: {
    action: 'Accept the changed file',
    flag: '"unscroll relink --accept-changed"',
    control: 'under Recordings',
  },
  ffmpegPath: {
    action: 'Set the path of ffmpeg',
    flag: "the environment variable UNSCROLL_FFMPEG, or in the app's Settings",
    control: 'under Settings',
  },
  timeCourse: {
    action: 'Set it up',
    flag: '"unscroll settings"',
    control: 'under More, "Trials and quality"',
  },
  allowUnmatched: {
    action: 'Join only the rows and trials that match',
    flag: '--allow-unmatched',
    control: 'with "Join anyway"',
  },
  repetitionTime: {
    action: 'Enter the TR in seconds',
    flag: '--tr',
    control: 'under "TR (s)" on the Scanner screen',
  },
  scanEvents: {
    action: 'Choose its events file',
    flag: '--events',
    control: 'in the list of images',
  },
  resampleLike: {
    action: 'Resample it to that grid',
    flag: '"unscroll scan resample --like"',
    control: 'under Image tools',
  },
  resampleNearest: {
    action: 'Resample the original atlas by nearest neighbour',
    flag: '--method nearest',
    control: 'under Image tools, with the method "nearest"',
  },
  pickVolume: {
    action: 'Save one volume as its own image',
    flag: '"unscroll scan convert --pick"',
    control: 'under Image tools, Convert to NIfTI',
  },
  maxLost: {
    action: 'Set a threshold for lost gaze',
    flag: '"unscroll quality --max-lost", or max_lost_percent in the settings',
    control: 'under More, "Trials and quality", Quality',
  },
  trialsFromMessages: {
    action: 'Make a trial of each, from the start message "TRIALID {trial}",',
    flag: '"unscroll trials --start"',
    control: 'under More, "Trials and quality"',
  },
  sharedBaseline: {
    action: 'If several epochs have one baseline, say so',
    flag: '--baseline-shared, or "shared" in the settings of the baseline',
    control: 'with "Several epochs may share a baseline"',
  },
  acquisition: {
    action: 'Choose one of them',
    flag: '--match',
    control: 'when you add the BIDS folder',
  },
  runVersion: {
    action: 'Keep one version of each run',
    flag: 'a narrower list of files, or with "unscroll scan add" and the version that is to stay',
    control: 'in the list of images, or add the BIDS folder again and choose one',
  },
  otherVersion: {
    action: 'Choose another version',
    flag: '--match, or the raw runs with --raw',
    control: 'when you add the BIDS folder',
  },
  confoundColumns: {
    action: 'Choose the confounds',
    flag: '--confound-columns',
    control: 'under "Confounds to fit" on the Scanner screen',
  },
  sliceTime: {
    action: 'Set the slice time',
    flag: '--slice-time, or slice_time in the settings',
    control: 'under "Slice time (0 to 1)" on the Scanner screen',
  },
} satisfies Record<string, Remedy>;

/** Stands for a whole sentence that says what to do. */
export function remedy(name: keyof typeof REMEDIES): string {
  return `{remedy:${name}}`;
}

/** Stands for a name that the command line shows as it is, and the app by its title. */
export function nameOf(kind: 'table' | 'role', name: string): string {
  return `{${kind}:${name}}`;
}

/** Ends a sentence with how corrected files mark these rows. The app leaves it out. */
export function markedAs(
  column: 'Scroll.Status' | 'Scroll.Layer' | 'Scroll.Check',
  value: string,
): string {
  return `{mark:${column}=${value}}`;
}
