import type { Row } from '../../../common/table/row.ts';
import type { Table } from '../../../common/table/table.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import type { TableFormat } from '../parsing/format.ts';
import { findOnly, findPoint } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import { statedScreen } from '../parsing/stated-screen.ts';

const EYE_NOT_FOUND = 4;

function toMark(name: string, detail: string): EventDetail {
  return {
    kind: 'mark',
    text: `${name} ${detail}`.trim(),
    startsVideo: name === 'ScreenRecStarted',
  };
}

function eyeColumns(table: Table) {
  const [validLeft, validRight, pupilLeft, pupilRight] = [
    'ValidityLeft',
    'ValidityRight',
    'PupilLeft',
    'PupilRight',
  ].map((name) => table.columns.find(name)) as [number, number, number, number];
  return {
    pupilLeft,
    pupilRight,
    areBothLost: (row: Row) =>
      row.number(validLeft) === EYE_NOT_FOUND && row.number(validRight) === EYE_NOT_FOUND,
  };
}

// Studio gives fixation positions relative to the stimulus, which may itself have scrolled.
// Where a file has screen gaze, both readers place each fixation at the mean of its samples.

export const tobiiStudio3: TableFormat = {
  isHeader: (columns) => columns.has('RecordingTimestamp', /adcs(px|mm)$|^pupil(left|right)$/),
  signs: [
    'RecordingTimestamp',
    /adcs/,
    /mcspx$/,
    /^pupil(left|right)$/,
    /^(gaze|fixation)point/,
    'StudioEvent',
    'RecordingResolution',
    'MediaName',
  ],
  read(table) {
    const { columns } = table;
    const onScreen = findPoint(table, 'gazepoint<axis>adcspx');
    const gaze = onScreen.exists ? onScreen : findPoint(table, 'gazepoint<axis>mcspx');
    const frameProblem =
      'Its gaze is relative to the stimulus, not the screen. Export GazePointX (ADCSpx) and GazePointY (ADCSpx).';
    const time = findOnly(table, 'RecordingTimestamp');
    const click = findPoint(table, 'mouseevent<axis>adcspx');
    const eyes = eyeColumns(table);
    const at = {
      fixationId: columns.find('FixationIndex'),
      mouse: columns.find('MouseEvent'),
      key: columns.find('KeyPressEvent'),
      mark: columns.find('StudioEvent'),
      markDetail: columns.find('StudioEventData'),
      message: columns.find('ExternalEvent'),
      messageDetail: columns.find('ExternalEventValue'),
    };
    const mediumOf = cachedText(columns.find('MediaName'));
    const resolution = columns.find('RecordingResolution');

    return readRows(table, {
      format: 'Tobii Studio 3',
      traits: {
        hasGaze: gaze.exists,
        hasFixations: gaze.exists && at.fixationId >= 0,
        ...(gaze.exists && !onScreen.exists && { frame: 'other', frameProblem }),
      },
      ownTraits: ([cells]) => ({ screen: statedScreen(cells?.[resolution] ?? '', '^') }),
      participantColumns: [columns.find('ParticipantName'), columns.find('RecordingName')],
      keyColumns: [at.key],
      read(row, sample, events) {
        sample.timeMs = row.number(time);
        sample.trial = mediumOf(row);
        const [key, mark, message] = [row.text(at.key), row.text(at.mark), row.text(at.message)];
        if (row.text(at.mouse)) {
          events.push({ kind: 'click', x: row.number(click.x), y: row.number(click.y) });
        }
        if (key) events.push({ kind: 'key', text: key });
        if (mark) events.push(toMark(mark, row.text(at.markDetail)));
        if (message) {
          events.push({ kind: 'message', text: `${message} ${row.text(at.messageDetail)}`.trim() });
        }
        if (!eyes.areBothLost(row)) sample.setGaze(row.number(gaze.x), row.number(gaze.y));
        sample.isSample = events.length === 0 || !Number.isNaN(sample.gazeX);
        sample.fixationId = row.number(at.fixationId);
        sample.setPupils(row.number(eyes.pupilLeft), row.number(eyes.pupilRight));
      },
    });
  },
};

const STUDIO_2_SIGNS = [
  'ValidityLeft',
  'MappedFixationPointX',
  'EventKey',
  'StimuliName',
  'FixationIndex',
  'DateTimeStamp',
  'CamXLeft',
  'Data1',
];

/** In Tobii Studio, 0 means valid. Other programs use the same column names, with 1 for valid. */
function usesOneForValid(table: Table): boolean {
  const values = table.columns
    .findAll(/^valid(ity)?(left|right)?$/)
    .flatMap((column) => table.previewNumbers(column))
    .filter(Number.isFinite);
  const ones = values.filter((value) => value === 1).length;
  return ones > values.length * 0.2 && values.every((value) => value === 0 || value === 1);
}

/** Versions 1 and 2: the combined export, and the separate fixation and event files. */
export const tobiiStudio2: TableFormat = {
  isHeader: (columns) =>
    columns.has('Timestamp') &&
    (columns.has('GazePointX') || columns.has('MappedFixationPointX') || columns.has('EventKey')),
  signs: STUDIO_2_SIGNS,
  isRefuted: usesOneForValid,
  read(table) {
    const { columns } = table;
    const time = findOnly(table, 'Timestamp');
    const gaze = findPoint(table, 'gazepoint<axis>');
    const mapped = findPoint(table, 'mappedfixationpoint<axis>');
    const isFixationList = !gaze.exists && mapped.exists;
    const eyes = eyeColumns(table);
    const at = {
      event: columns.find('Event'),
      data1: columns.find('Data1'),
      data2: columns.find('Data2'),
      descriptor: columns.find('Descriptor'),
      fixationId: columns.find('FixationIndex'),
      duration: columns.find('FixationDuration'),
    };
    const stimulusOf = cachedText(columns.find('StimuliName'));
    if (isFixationList) {
      table.warn(
        'These fixations are relative to the stimulus. They were read as screen pixels, which is correct for a screen recording but not for a web stimulus.',
      );
    }

    function toEvent(row: Row, name: string): EventDetail {
      if (name.endsWith('MouseClick')) {
        return { kind: 'click', x: row.number(at.data1), y: row.number(at.data2) };
      }
      if (name === 'KeyPress') return { kind: 'key', text: row.text(at.descriptor) };
      if (name === 'LogData') return { kind: 'message', text: row.text(at.data1) };
      return toMark(name, row.text(at.descriptor));
    }

    return readRows(table, {
      format: STUDIO_2_SIGNS.some((sign) => columns.has(sign)) ? 'Tobii Studio 2' : 'plain table',
      traits: {
        hasGaze: gaze.exists,
        hasFixations: isFixationList || (gaze.exists && at.fixationId >= 0),
        isFixationList,
        screen: statedScreen(table.preambleText(), 'resolution'),
      },
      keyColumns: [at.data1, at.descriptor],
      read(row, sample, events) {
        sample.timeMs = row.number(time);
        const event = row.text(at.event);
        if (event) {
          events.push(toEvent(row, event));
          sample.isSample = false;
          return;
        }
        const stimulus = stimulusOf(row);
        if (stimulus !== 'No media') sample.trial = stimulus;
        if (isFixationList) {
          sample.setFixation(row.number(mapped.x), row.number(mapped.y));
          sample.fixationDurationMs = row.number(at.duration);
          return;
        }
        const [x, y] = [row.number(gaze.x), row.number(gaze.y)];
        if (!eyes.areBothLost(row) && (x !== 0 || y !== 0)) sample.setGaze(x, y);
        sample.fixationId = row.number(at.fixationId);
        sample.setPupils(row.number(eyes.pupilLeft), row.number(eyes.pupilRight));
      },
    });
  },
};
