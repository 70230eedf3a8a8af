// Each AOI as it was found in each version of its page, and the decisions about them.
import type { Aoi } from '../aois/aoi.ts';
import type { ItemDecision } from '../aois/versions/decision.ts';
import type { ItemStatus } from '../aois/versions/find-items.ts';
import { placeItems, withinReach, type Item } from '../aois/versions/place-items.ts';
import type { VersionMap } from '../screen-map/version-map.ts';
import { update, type Change } from './edits/changes.ts';
import { getRow } from './lookup.ts';
import type { Page, Project, Recording, Version } from './model.ts';
import { itemSettingsOf, jumpRowsOf, versionsOfPage } from './versions.ts';

export const ITEM_STATUS_LABELS: Record<ItemStatus, string> = {
  found: 'Found',
  confirmed: 'Confirmed',
  doubtful: 'Doubtful',
  absent: 'Not on their page',
  rejected: 'Rejected',
  unreached: 'Not reached',
  unknown: 'Not in what they saw',
};

/** A version as it compares with its page. */
export interface ComparedVersion {
  map: VersionMap;
  /** The lowest row of its image that the person saw. */
  reachedY: number;
}

export interface SheetEntry {
  recording: Recording;
  version: Version;
  aoi: Aoi;
  item: Item;
  /** As it was found, before any decision. */
  proposed: Item;
}

/** The least sure come first. A decision does not change the order. `compared` is by version id. */
export function itemSheet(
  project: Project,
  page: Page,
  compared: ReadonlyMap<string, ComparedVersion>,
): SheetEntry[] {
  const settings = itemSettingsOf(page);
  const entries = versionsOfPage(project, page.id).flatMap(({ recording, version }) => {
    if (!compared.has(version.id)) return [];
    const { map, reachedY } = compared.get(version.id)!;
    function itemsWith(decisions: Version['decisions']) {
      const { items } = placeItems(map, settings, decisions, jumpRowsOf(version.gaps));
      return withinReach(items, reachedY, map.size.height);
    }
    const proposed = itemsWith([]);
    const items = version.decisions.length > 0 ? itemsWith(version.decisions) : proposed;
    return page.aois.map((aoi) => ({
      recording,
      version,
      aoi,
      item: items.get(aoi.name)!,
      proposed: proposed.get(aoi.name)!,
    }));
  });
  const rank = ({ proposed }: SheetEntry) =>
    proposed.sureness - Number(proposed.status === 'doubtful');
  return entries.sort((a, b) => rank(a) - rank(b));
}

/** To confirm an item that was not found confirms that it is not there, if the person saw that far. */
export function decideItem(
  project: Project,
  entry: SheetEntry,
  kind: ItemDecision['kind'],
  box = entry.item.box,
): Change[] {
  if (kind === 'confirmed' && ['unreached', 'unknown'].includes(entry.item.status)) return [];
  const recording = getRow(project, 'recordings', entry.recording.id);
  const aoi = entry.aoi.name;
  const versions = recording.versions.map((version) => {
    if (version.id !== entry.version.id) return version;
    const isMoved = version.decisions.some((each) => each.aoi === aoi && each.kind === 'moved');
    const decision: ItemDecision = {
      aoi,
      kind: !box ? 'rejected' : isMoved && kind === 'confirmed' ? 'moved' : kind,
      box: box ?? null,
    };
    return {
      ...version,
      decisions: [...version.decisions.filter((each) => each.aoi !== aoi), decision],
    };
  });
  return [update('recordings', recording, { versions })];
}

/** Decisions name their AOI, so they follow it to a new name. */
export function renameDecisions(project: Project, page: Page, from: string, to: string): Change[] {
  const isAbout = ({ pageId, decisions }: Version) =>
    pageId === page.id && decisions.some(({ aoi }) => aoi === from);
  const renamed = (version: Version) => ({
    ...version,
    decisions: version.decisions
      .filter(({ aoi }) => aoi !== to)
      .map((each) => (each.aoi === from ? { ...each, aoi: to } : each)),
  });
  return project.recordings
    .filter(({ versions }) => from !== to && versions.some(isAbout))
    .map((recording) =>
      update('recordings', recording, {
        versions: recording.versions.map((each) => (isAbout(each) ? renamed(each) : each)),
      }),
    );
}
