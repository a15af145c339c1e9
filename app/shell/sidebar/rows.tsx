// The parts that the sidebar's lists share.
import { closestCenter, DndContext, KeyboardSensor, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import {
  SortableContext,
  sortableKeyboardCoordinates,
  useSortable,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable';
import { GripVertical } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { RenameField } from '@/app/ui/fields';
import { isAdditive } from '@/app/ui/keys';
import { reveal } from '@/app/ui/reveal';

export function Section({
  kind,
  title,
  total,
  actions,
  children,
}: {
  kind: string;
  title: string;
  total: number;
  actions: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className={`side-section ${kind}`} aria-label={title}>
      <header className="row">
        <h2>{title}</h2>
        <span className="grow muted numeric">{total || ''}</span>
        {actions}
      </header>
      {children}
    </section>
  );
}

const POINTER = { activationConstraint: { distance: 5 } };
const KEYBOARD = { coordinateGetter: sortableKeyboardCoordinates, scrollBehavior: 'auto' } as const;

export function Sortable({
  items,
  onMove,
  children,
}: {
  items: { id: string; name: string }[];
  onMove(id: string, targetId: string): void;
  children: ReactNode;
}): ReactNode {
  const sensors = useSensors(useSensor(PointerSensor, POINTER), useSensor(KeyboardSensor, KEYBOARD));
  const nameOf = (item: { id: string | number } | null): string =>
    items.find(({ id }) => id === item?.id)?.name ?? 'nothing';
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{
        announcements: {
          onDragStart: ({ active }) => `Picked up ${nameOf(active)}.`,
          onDragOver: ({ active, over }) => `${nameOf(active)} is at the place of ${nameOf(over)}.`,
          onDragEnd: ({ active }) => `Dropped ${nameOf(active)}.`,
          onDragCancel: ({ active }) => `${nameOf(active)} stays where it was.`,
        },
      }}
      onDragEnd={({ active, over }) => over && onMove(String(active.id), String(over.id))}
    >
      <SortableContext items={items} strategy={verticalListSortingStrategy}>
        {children}
      </SortableContext>
    </DndContext>
  );
}

interface SortableRowProps {
  id: string;
  name: string;
  movable: boolean;
  off?: boolean;
  struck?: boolean;
  children: ReactNode;
}

/** Drags from anywhere with the pointer, and from its grip by keyboard. */
export function SortableRow({ id, name, movable, off, struck, children }: SortableRowProps): ReactNode {
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } = useSortable({
    id,
    disabled: !movable,
  });
  return (
    <li
      ref={setNodeRef}
      className="side-row"
      data-dragging={isDragging}
      data-off={off}
      data-struck={struck}
      style={{ transform: transform ? `translateY(${transform.y}px)` : undefined, transition }}
      {...listeners}
    >
      {movable && (
        <button ref={setActivatorNodeRef} className="side-grip on-hover" aria-label={`Reorder ${name}`} {...attributes}>
          <GripVertical />
        </button>
      )}
      {children}
    </li>
  );
}

interface RowNameProps {
  name: string;
  selected: boolean;
  /** Scrolls the row into view, as when a colleague selects it. */
  revealed?: boolean;
  onSelect(additive: boolean): void;
  rename?: { active: boolean; label: string; begin(): void; end(name: string | null): void };
}

export function RowName({ name, selected, revealed, onSelect, rename }: RowNameProps): ReactNode {
  const [renamed, setRenamed] = useState(false);
  if (rename?.active) {
    return (
      <span className="grow" onPointerDown={(event) => event.stopPropagation()}>
        <RenameField
          label={rename.label}
          name={name}
          onDone={(next, byKey) => {
            setRenamed(byKey);
            rename.end(next);
          }}
        />
      </span>
    );
  }
  return (
    <button
      ref={revealed ? reveal : undefined}
      autoFocus={renamed}
      className="side-name clip"
      title={name}
      aria-pressed={selected}
      onClick={(event) => onSelect(isAdditive(event))}
      onDoubleClick={rename?.begin}
    >
      {name}
    </button>
  );
}
