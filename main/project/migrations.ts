/**
 * Step n takes a project from format n to n + 1; format 0 is an empty file. A released step is
 * never edited: a change of format is a new step, with a stored project of the old one as a test.
 *
 * Rows are JSON, checked by shared/project/model.ts. Only the links between them are columns.
 */
export const MIGRATIONS: string[] = [
  `
  CREATE TABLE studies (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;
  CREATE TABLE setups (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;
  CREATE TABLE pages (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;
  CREATE TABLE recordings (
    id TEXT PRIMARY KEY,
    data TEXT NOT NULL,
    setup_id TEXT AS (data ->> 'setupId') STORED REFERENCES setups DEFERRABLE INITIALLY DEFERRED
  ) STRICT;
  CREATE TABLE segments (
    id TEXT PRIMARY KEY,
    data TEXT NOT NULL,
    recording_id TEXT AS (data ->> 'recordingId') STORED REFERENCES recordings DEFERRABLE INITIALLY DEFERRED,
    page_id TEXT AS (data ->> 'pageId') STORED REFERENCES pages DEFERRABLE INITIALLY DEFERRED
  ) STRICT;
  CREATE TABLE revision (number INTEGER NOT NULL) STRICT;
  INSERT INTO revision VALUES (0);
  `,
  // Segments gain `partFixes` here, which a release that reads only format 1 would drop.
  'CREATE TABLE overlays (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;',
  // AOIs gain `layer` here, which an earlier release would drop too.
  `UPDATE studies SET data = json_insert(data, '$.counting', json('{}'));`,
  // Pages gain `stitching` here, and recordings `search`.
  `
  CREATE TABLE finds (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;
  CREATE TABLE history (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    kind TEXT NOT NULL,
    label TEXT NOT NULL,
    changes TEXT NOT NULL
  ) STRICT;
  `,
  // AOIs gain `colour` here, and the heatmap style the palette 'green-yellow-red'. The model adds
  // colours to older AOIs when it reads them, also in the history, so that undo still works.
  '',
  // Segments gain `proposal` here, recordings `acceptedDoubts`, pages `splitFromId`, setups
  // `screenshot` and part fixes `replaces`. Recordings gain `versions`, pages `growth`, AOIs
  // `follows` and studies `itemPictures`. The model adds the proposal when it reads an older row.
  'CREATE TABLE removedSegments (id TEXT PRIMARY KEY, data TEXT NOT NULL) STRICT;',
];
