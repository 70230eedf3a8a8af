import { fileError, UserError } from '../../../common/errors.ts';
import { roundTo } from '../../../common/math/statistics.ts';
import { Row } from '../../../common/table/row.ts';
import { Table } from '../../../common/table/table.ts';
import { remedy } from '../../../common/text/remedies.ts';
import { distinctZones, type Zone } from '../../samples/gaze-data.ts';
import type { GazeFile, TableFormat } from '../parsing/format.ts';
import { findPoint } from '../parsing/point-columns.ts';
import { readRows, cachedText } from '../parsing/read-rows.ts';
import { predictionReader } from './webgazer-table.ts';

export class CalibrationOnly extends UserError {}

const LAYOUT_ZONES = ['screen', 'gorilla'];

/** What the first pass over the rows finds about one screen of one trial. */
interface Screen {
  participant: string;
  trial: string;
  index: string;
  windowHeight?: number;
  /** The time stamp at which `time_elapsed` reads 0. */
  zeroMs?: number;
}

class GorillaRows {
  readonly screens = new Map<string, Screen>();
  readonly zones: Zone[] = [];
  readonly table: Table;
  readonly typeOf: (row: Row) => string;
  readonly at;
  private readonly keyReaders: ((row: Row) => string)[];

  constructor(table: Table) {
    const find = (name: string) => table.columns.find(name);
    this.table = table;
    const readType = cachedText(find('type'));
    this.typeOf = (row) => readType(row).toLowerCase();
    this.keyReaders = ['participant_id', 'spreadsheet_row', 'screen_index']
      .map(find)
      .map(cachedText);
    this.at = {
      participant: find('participant_id'),
      stamp: find('time_stamp'),
      elapsed: find('time_elapsed'),
      zoneName: find('zone_name'),
      zoneHeight: find('zone_height'),
      zoneBox: ['x', 'y', 'width', 'height'].map((side) => find(`zone_${side}_normalised`)),
    };
    table.forEachRow((row) => this.noteRow(row));
  }

  screenOf(row: Row): Screen {
    const [participant = '', trial = '', index = ''] = this.keyReaders.map((read) => read(row));
    const key = `${participant}\n${trial}\n${index}`;
    if (!this.screens.has(key)) this.screens.set(key, { participant, trial, index });
    return this.screens.get(key)!;
  }

  private noteRow(row: Row): void {
    const { at } = this;
    const screen = this.screenOf(row);
    const name = row.text(at.zoneName);
    if (this.typeOf(row) === 'prediction')
      screen.zeroMs ??= Math.round(row.number(at.stamp) - (row.number(at.elapsed) || 0));
    if (name === 'screen') screen.windowHeight = row.number(at.zoneHeight);
    if (this.typeOf(row) !== 'zone' || LAYOUT_ZONES.includes(name)) return;
    const [x = NaN, y = NaN, width = NaN, height = NaN] = at.zoneBox.map((column) =>
      roundTo(row.number(column), 2),
    );
    if (width > 0 && height > 0) this.zones.push({ name, x, y, width, height });
  }
}

/** Gorilla's y points up from the bottom of the window, whose height is that of the screen zone. */
function readInWindow(rows: GorillaRows, screens: Screen[]): GazeFile {
  const gaze = findPoint(rows.table, '<axis>pred');
  const wanted = new Set(screens);
  return readRows(rows.table, {
    format: 'Gorilla',
    traits: { frame: 'viewport', hasGaze: true, hasFixations: false },
    participantColumns: [rows.at.participant],
    read(row, sample, events) {
      const [type, screen] = [rows.typeOf(row), rows.screenOf(row)];
      if (!wanted.has(screen)) return false;
      sample.timeMs = row.number(rows.at.stamp);
      sample.trial = screen.trial;
      sample.isSample = type === 'prediction';
      if (!sample.isSample)
        return void (type !== 'zone' && events.push({ kind: 'mark', text: type }));
      if (!screen.windowHeight) {
        throw row.error(
          'the trial has no "screen" zone, so its gaze cannot be measured from the top of the window.',
          'Use the file as Gorilla exported it, with its zone rows.',
        );
      }
      sample.setGaze(row.number(gaze.x), screen.windowHeight - row.number(gaze.y));
    },
  });
}

/** Gorilla's stage does not depend on the window. Each screen is a trial with its own clock. */
function readOnStage(rows: GorillaRows, screens: Screen[]): GazeFile {
  const { table, at } = rows;
  const readPrediction = predictionReader(table);
  if (!readPrediction || at.elapsed < 0) {
    throw fileError(
      table.name,
      'it lacks time_elapsed or the normalised gaze.',
      'Use the file as Gorilla exported it.',
    );
  }
  const plans = new Map<Screen, { label: string; zeroMs: number; seen: Set<number> }>();
  for (const own of Map.groupBy(screens, ({ participant }) => participant).values()) {
    const firstMs = Math.min(...own.map(({ zeroMs }) => zeroMs!));
    for (const screen of own) {
      const isOnly = own.filter(({ trial }) => trial === screen.trial).length === 1;
      plans.set(screen, {
        label: isOnly ? screen.trial : `${screen.trial}/${screen.index}`,
        zeroMs: screen.zeroMs! - firstMs,
        seen: new Set(),
      });
      if (!isOnly)
        table.warn(
          `Some trials have gaze on several screens. Each screen is now treated as a separate trial. ${remedy('gorillaScreen')}`,
        );
    }
  }

  const file = readRows(table, {
    format: 'Gorilla',
    traits: { frame: 'fraction', hasGaze: true, hasFixations: false },
    participantColumns: [at.participant],
    // Each trial has its own file, and the files can come in any order.
    isUnordered: true,
    read(row, sample) {
      const plan = plans.get(rows.screenOf(row));
      const elapsedMs = row.number(at.elapsed);
      if (!plan || rows.typeOf(row) !== 'prediction' || plan.seen.has(elapsedMs)) return false;
      plan.seen.add(elapsedMs);
      Object.assign(sample, {
        trial: plan.label,
        trialZeroMs: plan.zeroMs,
        timeMs: plan.zeroMs + elapsedMs,
      });
      readPrediction(row, sample);
    },
  });
  for (const data of file.recordings) data.zones = distinctZones(rows.zones);
  return file;
}

export const gorilla: TableFormat = {
  isHeader: (columns) => columns.has('time_stamp', 'type', 'x_pred'),
  signs: [
    'time_stamp',
    'type',
    'x_pred',
    'spreadsheet_row',
    'screen_index',
    'zone_name',
    'face_conf',
  ],

  read(table, { onStage, gorillaScreen }) {
    const rows = new GorillaRows(table);
    const all = [...rows.screens.values()].filter(({ zeroMs }) => zeroMs !== undefined);
    if (all.length === 0) {
      throw new CalibrationOnly(
        `${table.name}: this Gorilla file holds only a calibration, and no gaze from the study. Choose the files named eyetracking_collection.`,
      );
    }
    const screens = all.filter(
      ({ index }) => gorillaScreen === undefined || Number(index) === gorillaScreen,
    );
    if (screens.length === 0) {
      throw fileError(
        table.name,
        `it has no gaze on screen ${gorillaScreen}.`,
        `Choose among: ${[...new Set(all.map(({ index }) => index))].join(', ')}.`,
      );
    }
    return onStage ? readOnStage(rows, screens) : readInWindow(rows, screens);
  },
};
