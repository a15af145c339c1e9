import * as Y from 'yjs';
import type { SharedDoc } from '@/collab/doc';
import { createStore } from './store';

/** Undo and redo of one person's edits, in the order they made them, across several documents. */
export class History {
  readonly available = createStore({ undo: false, redo: false });
  private readonly managers = new Map<SharedDoc, Y.UndoManager>();
  private readonly past: Y.UndoManager[] = [];
  private future: Y.UndoManager[] = [];
  private lastGesture: string | undefined;

  track(doc: SharedDoc, roots: readonly string[]): void {
    const scope = roots.map((root) => doc.getMap(root));
    this.managers.set(doc, new Y.UndoManager(scope, { trackedOrigins: new Set([this]), captureTimeout: 1000 }));
  }

  /** Runs a command as one step. Commands in quick succession with the same `gesture`, as under a slider, share a step. */
  record<T>(doc: SharedDoc, command: (doc: SharedDoc) => T, gesture?: string): T {
    const manager = this.managers.get(doc);
    if (!gesture || gesture !== this.lastGesture) manager?.stopCapturing();
    this.lastGesture = gesture;
    const steps = manager?.undoStack.length;
    const result = doc.transact(() => command(doc), this);
    if (manager && manager.undoStack.length !== steps) {
      this.past.push(manager);
      this.future = [];
      this.report();
    }
    return result;
  }

  undo(): void {
    this.replay(this.past, this.future, (manager) => manager.undo());
  }

  redo(): void {
    this.replay(this.future, this.past, (manager) => manager.redo());
  }

  /** A step that others have since overwritten changes nothing, and is passed over. */
  private replay(from: Y.UndoManager[], to: Y.UndoManager[], step: (manager: Y.UndoManager) => unknown): void {
    for (let manager = from.pop(); manager; manager = from.pop()) {
      if (!step(manager)) continue;
      to.push(manager);
      break;
    }
    this.lastGesture = undefined;
    this.report();
  }

  private report(): void {
    this.available.set({ undo: this.past.length > 0, redo: this.future.length > 0 });
  }
}
