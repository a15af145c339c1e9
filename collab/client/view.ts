import { createDoc, type SharedDoc } from '@/collab/doc';
import {
  FOCUS,
  placeOf,
  readFocus,
  readSettings,
  replaceSettings,
  selectionOf,
  setFocus,
  SETTINGS,
  type Focus,
  type Place,
  type Selection,
  type Settings,
} from '@/collab/study/focus';
import { countChange, readChanges } from '@/collab/study/selection-changes';
import { createStore, observe } from './store';

/** Changes that cross within this time count as made at the same moment. */
const CROSSING_MS = 10_000;

/** A change of the selection that gives the same result when it is made twice. */
export type Adjustment = (focus: Focus) => Partial<Focus>;

/**
 * What one person sees. Their place is their own. The rest of the focus and the view settings are shared, unless they
 * explore alone.
 */
export class View {
  readonly alone = createStore(false);
  /** Counts the times that I have selected, navigated or changed a setting myself. */
  readonly moves = createStore(0);
  readonly focus;
  readonly settings;
  /** Who changed the shared selection last and what it was before, unless it was I. */
  readonly changedBy = createStore<{ clientId: number; before: Selection } | null>(null);
  mayEdit = true;
  /** Takes the place of the shared document while I explore alone. */
  private readonly own = createDoc();
  /** Undefined until the document has loaded. */
  private place: Place | undefined;
  private resolve = (stimulus: string | null): string | null => stimulus;
  /** My adjustments that a colleague's change may still overwrite. */
  private recent: { count: number; adjust: Adjustment; at: number }[] = [];
  private isWriting = false;

  /** With `isPrivate`, as for an expert, every move detaches. */
  constructor(
    private readonly shared: SharedDoc,
    private readonly isPrivate: boolean,
  ) {
    this.focus = createStore(readFocus(shared));
    this.settings = createStore(readSettings(shared));
    observe(shared, [FOCUS], () => this.isWriting || this.receive());
    observe(shared, [SETTINGS], () => this.read());
    observe(this.own, [SETTINGS], () => this.read());
  }

  /** Begins at the place where an editor was last. Only a saved version begins in a replay. */
  land(withPlayhead: boolean): void {
    const place = placeOf(readFocus(this.shared));
    this.goTo(withPlayhead ? place : { ...place, playhead: null });
  }

  /** Says which stimulus is shown for a name that is missing or stale, so that all who see it share its selection. */
  resolveStimuli(resolve: (stimulus: string | null) => string | null): void {
    this.resolve = resolve;
    this.read();
  }

  private readAt(doc: SharedDoc, place: Place): Focus {
    return { ...readFocus(doc, this.resolve(place.stimulus)), ...place };
  }

  /** What I would see at a place, were I not alone. */
  sharedAt(place: Place): Focus {
    return this.readAt(this.shared, place);
  }

  private read(): void {
    const doc = this.alone.get() ? this.own : this.shared;
    this.focus.set(this.alone.get() || !this.place ? readFocus(doc) : this.sharedAt(this.place));
    this.settings.set(readSettings(doc));
  }

  private receive(): void {
    const before = selectionOf(this.focus.get());
    this.read();
    if (!this.place || this.alone.get()) return;
    const changes = readChanges(this.shared);
    const clientId = [...changes.keys()].at(-1);
    if (clientId === undefined || clientId === this.shared.clientID) return;
    if (JSON.stringify(before) !== JSON.stringify(selectionOf(this.focus.get())))
      this.changedBy.set({ clientId, before });
    // Of two changes at the same moment, the document keeps one. Whoever lost makes their adjustment again.
    const kept = changes.get(this.shared.clientID) ?? 0;
    const recent = this.recent.filter(({ at }) => Date.now() - at < CROSSING_MS);
    const lost = recent.filter(({ count }) => count > kept);
    this.recent = recent.filter(({ count }) => count <= kept);
    for (const { adjust } of lost) this.writeAdjustment(adjust);
  }

  /** Someone who cannot edit sees the shared selection and settings until they change them, which detaches them. */
  docToChange(): SharedDoc {
    this.moves.set(this.moves.get() + 1);
    if (!this.mayEdit && !this.alone.get()) this.exploreAlone();
    return this.alone.get() ? this.own : this.shared;
  }

  /** Returns the number of this change among mine, if it changed the shared selection. */
  private write(change: Partial<Focus>): number | undefined {
    const doc = this.alone.get() ? this.own : this.shared;
    const from = placeOf(this.focus.get());
    const place = placeOf({ ...from, ...change });
    const selects = doc === this.shared && ('participants' in change || 'selected' in change);
    if (doc === this.shared) this.place = place;
    this.isWriting = true;
    const count = doc.transact(() => {
      setFocus(doc, { ...change, ...place, stimulus: this.resolve(place.stimulus) }, this.resolve(from.stimulus));
      return selects ? countChange(doc) : undefined;
    });
    this.isWriting = false;
    if (selects || place.stimulus !== from.stimulus) this.changedBy.set(null);
    this.read();
    return count;
  }

  private writeAdjustment(adjust: Adjustment): void {
    const count = this.write(adjust(this.focus.get()));
    if (count !== undefined) this.recent.push({ count, adjust, at: Date.now() });
  }

  set(change: Partial<Focus>): void {
    const fields = Object.keys(change);
    const onlyMoves = fields.every((field) => field in placeOf(this.focus.get()));
    // Scrubbing is not worth storing, and a viewer cannot store where they went.
    const isUnstored = onlyMoves && (!this.mayEdit || String(fields) === 'playhead');
    if (isUnstored && !this.isPrivate && !this.alone.get()) {
      this.moves.set(this.moves.get() + 1);
      return this.goTo(placeOf({ ...this.focus.get(), ...change }));
    }
    this.docToChange();
    if ('participants' in change || 'selected' in change || 'stimulus' in change) this.recent = [];
    this.write(change);
  }

  /** Adds to the selection or takes from it, so that it also counts beside a colleague's change at the same moment. */
  adjust(adjust: Adjustment): void {
    this.docToChange();
    this.writeAdjustment(adjust);
  }

  /** Takes me to a place without counting as a move of mine, as when I follow someone. */
  goTo(place: Place): void {
    if (place.stimulus !== this.place?.stimulus) this.changedBy.set(null);
    this.place = place;
    this.read();
  }

  /** Stores my place, at which a version or an archive that is made next will open. */
  markPlace(): void {
    if (this.mayEdit && !this.alone.get()) this.write({});
  }

  /** Detaches my focus and view settings, starting from those given or else from what I see now. */
  exploreAlone(focus: Focus = this.focus.get(), settings: Settings = this.settings.get()): void {
    this.own.getMap(FOCUS).clear();
    setFocus(this.own, focus);
    replaceSettings(this.own, settings);
    this.recent = [];
    this.changedBy.set(null);
    this.alone.set(true);
    this.read();
  }

  /** Returns me to the shared selection, at the place where I left it. */
  rejoin(): void {
    this.alone.set(false);
    this.read();
  }
}
