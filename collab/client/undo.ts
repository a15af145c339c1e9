import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { same } from '@/collab/history/differences';
import { JOINT } from '@/collab/notes/notes';
import { createStore } from './store';
import { changesIn, redoChanges, undoChanges, type EntryChange } from './undo-step';

/** Commands of one gesture that follow each other within this time share a step. */
const GESTURE_MS = 1000;

/** Typing in a joint note is undone by Yjs, which knows each letter's author. */
type UndoStep = { doc: SharedDoc; changes: EntryChange[] } | { typing: Y.UndoManager };

/** Joins successive changes of the same entries, and leaves out those that come to nothing. */
function joinChanges(changes: readonly EntryChange[]): EntryChange[] {
  const byEntry = new Map<string, EntryChange>();
  for (const change of changes) {
    const name = `${change.root}/${change.key}`;
    byEntry.set(name, { ...change, before: (byEntry.get(name) ?? change).before });
  }
  return [...byEntry.values()].filter(({ before, after }) => !same(before, after));
}

/** Yjs goes on to older steps until one has an effect, so they are hidden from it meanwhile. */
function replayLast(stack: unknown[], replay: () => unknown): boolean {
  const older = stack.splice(0, stack.length - 1);
  const hadEffect = replay() !== null;
  stack.unshift(...older);
  return hadEffect;
}

/** Undo and redo of one person's edits, in the order they made them, across several documents. */
export class UndoHistory {
  readonly available = createStore({ undo: false, redo: false });
  /** Counts the steps that could not be undone or redone in full, because of what has been done since. */
  readonly passedOver = createStore(0);
  private readonly typing = new Map<SharedDoc, Y.UndoManager>();
  private readonly past: UndoStep[] = [];
  private future: UndoStep[] = [];
  private observed: EntryChange[] = [];
  private lastGesture: { name: string; step: UndoStep | undefined; at: number } | undefined;

  track(doc: SharedDoc, roots: readonly string[]): void {
    for (const root of roots) {
      if (root === JOINT) {
        const options = { trackedOrigins: new Set([this]), captureTimeout: Infinity };
        this.typing.set(doc, new Y.UndoManager(doc.getMap(root), options));
        continue;
      }
      doc.getMap(root).observeDeep((events, { origin }) => {
        for (const event of origin === this ? events : [])
          if (event instanceof Y.YMapEvent)
            for (const change of changesIn(doc, root, event)) this.observed.push(change);
      });
    }
  }

  /** Runs a command as one step. Commands in quick succession with the same `gesture`, as under a slider, share a step. */
  record<T>(doc: SharedDoc, command: (doc: SharedDoc) => T, gesture?: string): T {
    const last = this.lastGesture;
    const continued = last && last.name === gesture && Date.now() - last.at < GESTURE_MS ? last.step : undefined;
    const typing = this.typing.get(doc);
    if (!continued) typing?.stopCapturing();
    const typedSteps = typing?.undoStack.length;
    const result = doc.transact(() => command(doc), this);
    const changes = joinChanges(this.observed.splice(0));

    let step = continued;
    if (typing && typing.undoStack.length !== typedSteps) step = this.add({ typing });
    else if (step && 'doc' in step && step.doc === doc) step.changes = joinChanges([...step.changes, ...changes]);
    else if (changes.length > 0) step = this.add({ doc, changes });
    this.lastGesture = gesture === undefined ? undefined : { name: gesture, step, at: Date.now() };
    return result;
  }

  undo(): void {
    this.replay(this.past, this.future, undoChanges, (typing) => replayLast(typing.undoStack, () => typing.undo()));
  }

  redo(): void {
    this.replay(this.future, this.past, redoChanges, (typing) => replayLast(typing.redoStack, () => typing.redo()));
  }

  private add(step: UndoStep): UndoStep {
    this.past.push(step);
    this.future = [];
    this.report();
    return step;
  }

  /** A step that changes nothing ends here. Going on to the one before it would undo what nobody asked for. */
  private replay(
    from: UndoStep[],
    to: UndoStep[],
    replayChanges: typeof undoChanges,
    replayTyping: (typing: Y.UndoManager) => boolean,
  ): void {
    const step = from.pop();
    if (!step) return;
    this.lastGesture = undefined;
    let isWhole: boolean;
    if ('typing' in step) {
      isWhole = replayTyping(step.typing);
      if (isWhole) to.push(step);
    } else {
      const changes = replayChanges(step.doc, step.changes);
      if (changes.length > 0) to.push({ ...step, changes });
      isWhole = changes.length === step.changes.length;
    }
    if (!isWhole) this.passedOver.set(this.passedOver.get() + 1);
    this.report();
  }

  private report(): void {
    this.available.set({ undo: this.past.length > 0, redo: this.future.length > 0 });
  }
}
