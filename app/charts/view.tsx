import './table.css';
import './views.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { z } from 'zod';
import { later } from '@/app/ui/later';
import { useStable } from '@/app/ui/use-stable';
import type { Settings } from '@/collab/study/focus';

export type Control = {
  label: string; /** It is offered only while another setting has one of these values. */
  when?: [setting: string, ...values: unknown[]];
} & (
  | { kind: 'choice'; options: Record<string, string> }
  | { kind: 'switch' }
  | { kind: 'range'; min: number; max: number; step: number }
);

/** Views that have one set of settings between them, in the whole study. */
export interface Family {
  /** Stands in for the panel's id in the stored settings. */
  id: string;
  /** For views that take in other stimuli than the open one. */
  stimuli?(stored: Settings, all: readonly string[], current: string): string[];
}

interface Description {
  /** Stored in boards, so it never changes. */
  id: string;
  title: string;
  icon: LucideIcon;
  /** The question that it answers, and the address of a picture of it, for the gallery. */
  summary: string;
  preview: URL;
  /** Paragraphs on how to read the view. */
  help: string[];
  /** It shows every stimulus, and the excluded participants too. */
  wholeStudy?: boolean;
  family?: Family;
  /** For a view without a family. */
  stimuli?: Family['stimuli'];
}

export interface ViewProps<S> {
  settings: S;
  /** For a setting that has a control in the view itself. */
  set<Name extends keyof S & string>(name: Name, value: S[Name]): void;
  /** The same for one that is a selection within the view, which undo skips. */
  pick<Name extends keyof S & string>(name: Name, value: S[Name]): void;
}

type BodyProps = {
  stored: Settings;
  set(name: string, value: unknown): void;
  pick(name: string, value: unknown): void;
};

interface Definition<S extends Settings> extends Description {
  /** Every field needs a `.catch()`: stored settings may be missing, or from another version. */
  settings: z.ZodType<S>;
  controls: { [Name in keyof S & string]?: Control };
  /** The component is fetched when a panel first shows it. */
  load(): Promise<ComponentType<ViewProps<S>>>;
}

export interface View extends Description {
  controls: Partial<Record<string, Control>>;
  readSettings(stored: Settings): Settings;
  Body: ComponentType<BodyProps>;
}

export function defineView<S extends Settings>({ settings, load, ...rest }: Definition<S>): View {
  const Component = later(load);
  function Body({ stored, ...writers }: BodyProps): ReactNode {
    return <Component settings={useStable(settings.parse(stored))} {...writers} />;
  }
  return { ...rest, readSettings: (stored) => settings.parse(stored), Body };
}
