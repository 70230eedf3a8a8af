// Runs random edits, searches, page operations, undo and restarts on a stored project. The test
// keeps its own list of what the person decided, and compares the project with it after each step.
import { expect, test } from 'vitest';
import { ProjectStore } from '../../../main/project/store.ts';
import { overlaps } from '../../../shared/common/math/time-ranges.ts';
import { ignorePage, makePageOf } from '../../../shared/project/edits/candidate-pages.ts';
import { add, update } from '../../../shared/project/edits/changes.ts';
import { changeClock } from '../../../shared/project/edits/clock-changes.ts';
import { removeSegment } from '../../../shared/project/edits/decisions.ts';
import { mergeInto, splitOff } from '../../../shared/project/edits/merge-and-split.ts';
import { proposeVisits } from '../../../shared/project/edits/propose-visits.ts';
import { newId } from '../../../shared/project/model.ts';
import { scratch } from '../../support/files.js';
import { findingsOf, LENGTH_MS, modelOf, newImage } from '../../support/model.js';
import { seededRandom } from '../../support/random.js';

const STEP_COUNT = 80;
const stays = () => ({ x: 0, y: 0 });

function valuesOf({ recordingId, pageId, startMs, stopMs, label, exclusionReason, fixes }) {
  return { recordingId, pageId, startMs, stopMs, label, exclusionReason, fixes };
}

class Session {
  /** `visits` are by id. `deleted` are time ranges, and `shiftsMs` are by recording. */
  decided = { visits: {}, deleted: [], shiftsMs: {} };
  undoStack = [];
  redoStack = [];

  constructor(store, seed) {
    this.store = store;
    this.random = seededRandom(seed);
  }

  get project() {
    return this.store.read();
  }

  below = (count) => Math.floor(this.random() * count);
  pick = (items) => items[this.below(items.length)];

  edit(changes, decide = () => {}) {
    this.undoStack.push(structuredClone(this.decided));
    this.redoStack = [];
    this.store.apply(changes, 'edit');
    decide(this.decided);
  }

  changeVisit(fieldsOf) {
    const visit = this.pick(this.project.segments);
    if (!visit) return;
    const fields = fieldsOf(visit);
    this.edit([update('segments', visit, fields)], ({ visits }) => {
      visits[visit.id] = valuesOf({ ...visit, ...fields });
    });
  }

  step(direction, from, to) {
    if (from.length === 0) return;
    try {
      this.store.step(direction);
    } catch (error) {
      // A search has changed what the step changed. The decisions stay as they are.
      if (!/cannot be undone or redone/.test(error.message)) throw error;
      this.store.database.exec('DELETE FROM history');
      [this.undoStack, this.redoStack] = [[], []];
      return;
    }
    to.push(this.decided);
    this.decided = from.pop();
  }

  /** Each search answers differently: other edges, other pages, and another clock shift. */
  search() {
    const { project } = this;
    const visits = [];
    for (let startMs = this.below(2000); startMs < LENGTH_MS;) {
      const stopMs = startMs + 500 + this.below(15_000);
      visits.push([this.pick([...project.pages, ...project.finds]), startMs, stopMs]);
      startMs = stopMs + this.pick([0, 0, 1500]);
    }
    const seen = { timeShiftMs: this.below(500), source: 'scrolling', withinMs: 80 };
    const findings = findingsOf(project, visits, seen);
    const { changes } = proposeVisits(project, this.pick(project.recordings), findings);
    this.store.apply(changes, 'search', 'automatic');
  }

  split() {
    const { project } = this;
    const page = this.pick(project.pages);
    const all = project.segments.filter(({ pageId }) => pageId === page?.id);
    if (all.length < 2) return;
    const [id, ticked] = [newId(), this.pick(all)];
    const copy = { id, name: id, image: newImage(id), moveOf: stays, leaving: [ticked] };
    const { changes } = splitOff(project, page, copy, {
      image: newImage(page.name),
      moveOf: stays,
    });
    this.edit(changes, ({ visits }) => {
      for (const visit of all) visits[visit.id] = valuesOf(visit);
      visits[ticked.id].pageId = id;
    });
  }

  merge() {
    const { project } = this;
    const [page, other] = [this.pick(project.pages), this.pick(project.pages)];
    if (page === other) return;
    const { changes } = mergeInto(project, [page, other], newImage(page.name), [stays, stays]);
    this.edit(changes, ({ visits }) => {
      for (const visit of Object.values(visits))
        if (visit.pageId === other.id) visit.pageId = page.id;
    });
  }

  actions = {
    search: () => this.search(),
    searchAgain: () => this.search(),
    label: () => this.changeVisit(({ label }) => ({ label: `${label}x` })),
    exclude: () => this.changeVisit(() => ({ exclusionReason: 'Talked' })),
    trim: () => this.changeVisit(({ startMs, stopMs }) => ({ startMs: (startMs + stopMs) / 2 })),
    fix: () =>
      this.changeVisit(({ startMs }) => ({
        fixes: [{ startMs, stopMs: startMs + 9, scrollY: 70 }],
      })),
    delete: () => {
      const visit = this.pick(this.project.segments);
      if (!visit) return;
      this.edit(removeSegment(visit, 'deleted'), ({ visits, deleted }) => {
        delete visits[visit.id];
        deleted.push(valuesOf(visit));
      });
    },
    setShift: () => {
      const [recording, timeShiftMs] = [this.pick(this.project.recordings), 1000 + this.below(500)];
      const changes = changeClock(this.project, recording, { timeShiftMs, shiftOrigin: 'user' });
      this.edit(changes, ({ shiftsMs }) => (shiftsMs[recording.id] = timeShiftMs));
    },
    split: () => this.split(),
    merge: () => this.merge(),
    ignore: () => {
      const page = this.pick(this.project.pages);
      if (page) this.edit(ignorePage(this.project, page).changes);
    },
    use: () => {
      const candidate = this.pick(this.project.finds);
      if (candidate) this.edit(makePageOf(this.project, candidate));
    },
    undo: () => this.step('undo', this.undoStack, this.redoStack),
    redo: () => this.step('redo', this.redoStack, this.undoStack),
    restart: () => {
      this.store.close();
      this.store = ProjectStore.open(this.store.folder);
      this.store.database.pragma('synchronous = OFF');
    },
  };
}

function expectDecisionsHold({ project, decided: { visits, deleted, shiftsMs } }, message) {
  const isUsed = ({ pageId }) => project.pages.some(({ id }) => id === pageId);
  const wanted = Object.entries(visits).filter(([, visit]) => isUsed(visit));
  const present = project.segments.filter(({ id }) => id in visits);
  expect(Object.fromEntries(present.map((each) => [each.id, valuesOf(each)])), message).toEqual(
    Object.fromEntries(wanted),
  );

  const isAtSameTime = (a, b) => a !== b && a.recordingId === b.recordingId && overlaps(a, b);
  const taken = [...deleted, ...project.segments];
  const intruders = project.segments.filter((visit) =>
    taken.some((other) => isAtSameTime(visit, other)),
  );
  expect(intruders.map(valuesOf), message).toEqual([]);

  const shifts = project.recordings.map(({ id, timeShiftMs }) => [id, timeShiftMs]);
  expect(Object.fromEntries(shifts), message).toMatchObject(shiftsMs);
}

test.each(Array.from({ length: 20 }, (_, index) => index + 1))(
  'every decision holds through random edits, searches, page operations, undo and restarts (seed %i)',
  async (seed) => {
    const session = new Session(await ProjectStore.create(scratch()('project')), seed);
    const model = modelOf({ recordings: ['P1', 'P2'], pages: ['home', 'shop', 'help'] });
    session.actions.restart();
    for (const table of ['setups', 'pages', 'recordings'])
      session.store.apply(model[table].map((row) => add(table, row)));

    const done = [];
    try {
      while (done.length < STEP_COUNT) {
        done.push(session.pick(Object.keys(session.actions)));
        session.actions[done.at(-1)]();
        expectDecisionsHold(session, done.join(' '));
      }
    } finally {
      session.store.close();
    }
  },
);
