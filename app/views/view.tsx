import './views.css';
import type { LucideIcon } from 'lucide-react';
import { lazy, useMemo, type ComponentType, type ReactNode } from 'react';
import type { z } from 'zod';
import type { Settings } from '@/collab/study/focus';

export type Control = { label: string } & (
  | { kind: 'choice'; options: Record<string, string> }
  | { kind: 'switch' }
  | { kind: 'range'; min: number; max: number; step: number }
);

interface Description {
  /** Stored in boards, so it never changes. */
  id: string;
  title: string;
  icon: LucideIcon;
  /** Paragraphs on how to read the view. */
  help: string[];
}

interface Definition<S extends Settings> extends Description {
  /** Every field needs a `.catch()`: stored settings may be missing, or from another version. */
  settings: z.ZodType<S>;
  controls: Record<keyof S & string, Control>;
  /** The component is fetched when a panel first shows it. */
  load(): Promise<ComponentType<{ settings: S }>>;
}

export interface View extends Description {
  controls: Record<string, Control>;
  readSettings(stored: Settings): Settings;
  Body: ComponentType<{ stored: Settings }>;
}

export function defineView<S extends Settings>({ settings, load, ...rest }: Definition<S>): View {
  const Component = lazy(async () => ({ default: await load() }));
  function Body({ stored }: { stored: Settings }): ReactNode {
    return <Component settings={useMemo(() => settings.parse(stored), [stored])} />;
  }
  return { ...rest, readSettings: (stored) => settings.parse(stored), Body };
}
