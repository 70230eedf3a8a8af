// Warnings and errors are written once, for the command line, the exported files and the app, and
// many are stored with a project. So the app rewords them as it shows them: a flag becomes the
// control that does the same, and an output column is left out.
import { COLUMN_ROLES, ROLE_NAMES, type ColumnRole } from '../../gaze/import/parsing/mapping.ts';
import { tableTitle } from '../table-titles.ts';

const UNDER_COLUMNS = 'under Columns when you add the file';
const ROLE = `(${ROLE_NAMES.join('|')})`;

const REWORDINGS: [written: string | RegExp, shown: string][] = [
  [/ \(Scroll\.(Status|Layer) is "\w+"\)/g, ''],
  [/ \(--(image-scale|allow-unmatched|gorilla-screen|tr)\)/g, ''],
  [' (screen_width_mm and distance_mm)', ''],
  [' (--scroll-pixels)', ' under Setup'],
  [/ \(--(encoding|decimal-mark)\)/g, ` ${UNDER_COLUMNS}`],
  ['Name it: height, norm or pix (--window-unit).', 'Choose it when you add the file.'],
  ['A psychopy_tobii_controller file', 'A PsychoPy Tobii file'],
  [/"unscroll mapping FILE .*? as --mapping/g, `choose them ${UNDER_COLUMNS}`],
  [
    'Name the gaze file, and give this one as --events.',
    'Add the gaze file, and choose this one as its Events file under Details in the replay.',
  ],
  [' or with --keep-scroll or --no-keep-scroll', ''],
  [' (unscroll relink --accept-changed)', ' under Recordings'],
  [
    '--screen-in-video X,Y,WIDTH,HEIGHT, or "Screen in the video" in the app\'s setup',
    '"Screen in the video" under Setup',
  ],
  ['--screen-in-video or the setup\'s "Screen in the video"', '"Screen in the video" under Setup'],
  [' or UNSCROLL_FFMPEG', ''],
  [', or with "unscroll settings"', ''],
  [' in the app, or "unscroll scan resample --like"', ''],
  ['"unscroll scan convert --pick"', 'Image tools, Convert to NIfTI'],
  ['with --method nearest', 'with the method Nearest'],
  ['Name its events with --events.', 'Choose its table of events in the list of images.'],
  [' (webgazer_data)', ''],
];

function roleTitle(role: string): string {
  return COLUMN_ROLES[role as ColumnRole];
}

function withTitles(text: string): string {
  const titled = text
    .replaceAll(/(?<=The table )[a-z]+_\w+/g, (name) => `"${tableTitle(name)}" in the export`)
    .replaceAll(
      /^The (\w+) table(?= could not be written)/g,
      (_, name: string) => `The table "${tableTitle(name)}"`,
    )
    .replaceAll(new RegExp(`(?<=the mapping gives for )${ROLE}\\b`, 'g'), roleTitle);
  return titled.includes('its columns were guessed')
    ? titled.replaceAll(new RegExp(`\\b${ROLE}(?= = )`, 'g'), roleTitle)
    : titled;
}

export function inAppWords(text: string): string {
  return withTitles(
    REWORDINGS.reduce((now, [written, shown]) => now.replaceAll(written, shown), text),
  );
}
