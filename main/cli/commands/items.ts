import { Option, type Command } from 'commander';
import type { ItemDecision } from '../../../shared/aois/versions/decision.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { boxFromXywh, overlap, xywhOfBox, type Box } from '../../../shared/common/math/boxes.ts';
import { roundTo } from '../../../shared/common/math/statistics.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { aoiNamed } from '../../../shared/export/figures/picture-input.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { PICTURES_REMOVED, removeItemPictures } from '../../../shared/project/item-pictures.ts';
import { decideItem, itemSheet, type SheetEntry } from '../../../shared/project/item-sheet.ts';
import { getRow, onlyPageId, rowByName } from '../../../shared/project/lookup.ts';
import type { Version } from '../../../shared/project/model.ts';
import { ProjectStore } from '../../project/store.ts';
import { compareVersions, markCards } from '../../tasks/items.ts';
import { repeated, splitAssignment } from '../terminal/options.ts';
import { note, progressLine, writeResult } from '../terminal/output.ts';

interface ItemsFlags extends Partial<Record<'repeat' | 'confirm' | 'reject' | 'move', string[]>> {
  page?: string;
  cards?: boolean;
  removePictures?: boolean;
  output?: string;
}

const COLUMNS = [
  'recording',
  'aoi',
  'status',
  'sureness',
  'position',
  'x',
  'y',
  'width',
  'height',
  'image',
];

function rowOf({ recording, version, aoi, item }: SheetEntry) {
  const box = item.box && xywhOfBox(item.box);
  const sides = (['x', 'y', 'width', 'height'] as const).map(
    (field) => box && Math.round(box[field]),
  );
  return [
    recording.name,
    aoi.name,
    item.status,
    roundTo(item.sureness, 2),
    item.position,
    ...sides,
    version.image.path,
  ];
}

function splitBox(text: string): [rest: string, box: Box] {
  const [, rest, ...numbers] = /^(.+)@(-?\d+),(-?\d+),([1-9]\d*),([1-9]\d*)$/.exec(text) ?? [];
  if (!rest) throw new UserError(`--move takes RECORDING=AOI@X,Y,WIDTH,HEIGHT, not "${text}".`);
  const [x, y, width, height] = numbers.map(Number) as [number, number, number, number];
  return [rest, boxFromXywh({ x, y, width, height })];
}

/** An item may be cut off by the end of the image. One that is not on it could never get gaze. */
function refuseOffImage(text: string, box: Box, { image, imageWidth, imageHeight }: Version): void {
  if (overlap(box, { left: 0, top: 0, right: imageWidth, bottom: imageHeight })) return;
  throw new UserError(
    `--move puts "${text}" outside the image of that version, which is ${imageWidth} × ${imageHeight} px. Give its position in ${image.path}.`,
  );
}

async function editItems(location: string, flags: ItemsFlags): Promise<void> {
  using store = ProjectStore.open(location);
  if (flags.removePictures) {
    store.apply(removeItemPictures(store.read()), "remove the items' pictures");
    return note(PICTURES_REMOVED);
  }
  const pageId = flags.page
    ? rowByName(store.read(), 'pages', flags.page).id
    : onlyPageId(store.read());
  if (!pageId) throw new UserError('Say which page is meant, with --page NAME.');
  const page = () => getRow(store.read(), 'pages', pageId);
  store.joinEdits('change items from the command line');

  for (const partName of [...(flags.cards ? [undefined] : []), ...(flags.repeat ?? [])]) {
    const { aois, notes } = await markCards({ ...store.workspace(), pageId, partName });
    store.apply([update('pages', page(), { aois })]);
    notes.forEach(note);
  }

  const compared = await compareVersions(
    { ...store.workspace(), pageId },
    progressLine('Comparing the versions'),
  );
  const sheet = () => itemSheet(store.read(), page(), compared);
  function decide(flag: string, text: string, kind: ItemDecision['kind'], box?: Box): void {
    const [name, aoiName] = splitAssignment(flag, text, store.read().recordings);
    const [{ id }, aoi] = [rowByName(store.read(), 'recordings', name), aoiNamed(page(), aoiName)];
    const entries = sheet().filter((each) => each.recording.id === id && each.aoi === aoi);
    if (entries.length === 0)
      throw new UserError(
        `"${name}" shows no version of "${page().name}", so there is nothing to decide. Correct ${flag}.`,
      );
    if (box && entries.length > 1)
      throw new UserError(
        `"${name}" shows several versions of "${page().name}". Move the item in the app.`,
      );
    if (box) refuseOffImage(text, box, entries[0]!.version);
    for (const entry of entries) store.apply(decideItem(store.read(), entry, kind, box));
  }
  for (const text of flags.confirm ?? []) decide('--confirm', text, 'confirmed');
  for (const text of flags.reject ?? []) decide('--reject', text, 'rejected');
  for (const [text, box] of (flags.move ?? []).map(splitBox)) decide('--move', text, 'moved', box);

  if (compared.size === 0) return note(`No recording shows a version of "${page().name}".`);
  await writeResult(flags.output, (sink) => writeCsv(sink, COLUMNS, sheet().map(rowOf)));
}

export function defineCommand(command: Command): void {
  command
    .description("list each AOI as found on each person's version of a page, the least sure first")
    .argument('<project>')
    .option('--page <name>', 'the page, if the project has several')
    .option('-o, --output <file>', 'the CSV to write (default: standard output)')
    .option('--cards', 'add an AOI for every card of the feed or grid')
    .option('--repeat <aoi>', 'repeat this part of a card in all cards, under one tag', repeated)
    .addOption(
      new Option(
        '--remove-pictures',
        "remove the items' pictures from the project, and keep their AOIs",
      ).conflicts(['page', 'output', 'cards', 'repeat', 'confirm', 'reject', 'move']),
    )
    .option('--confirm <recording=aoi>', 'the item is where it was found', repeated)
    .option('--reject <recording=aoi>', "the item is not on that person's page", repeated)
    .option(
      '--move <recording=aoi@x,y,width,height>',
      "the item is at this place in the version's image",
      repeated,
    )
    .action(editItems);
}
