import './table.css';
import './views.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import { later } from '@/app/ui/later';
import { useStable } from '@/app/ui/use-stable';
import type { Settings } from '@/collab/study/focus';
import type { ViewModel } from '@/engine/study/view-model';

export type Control = {
  label: string; /** It is offered only while another setting has one of these values. */
  when?: [setting: string, ...values: unknown[]];
} & (
  | { kind: 'choice'; options: Record<string, string> }
  | { kind: 'switch' }
  | { kind: 'range'; min: number; max: number; step: number }
);

interface Description {
  icon: LucideIcon;
  /** The question that it answers, and the address of a picture of it, for the gallery. */
  summary: string;
  preview: URL;
  /** Paragraphs on how to read the view. */
  help: string[];
}

export interface ViewProps<S> {
  settings: S;
  /** Writes a setting that has a control in the view itself. */
  set<Name extends keyof S & string>(name: Name, value: S[Name]): void;
  /** Writes a setting that is a selection within the view, which undo skips. */
  pick<Name extends keyof S & string>(name: Name, value: S[Name]): void;
}

type BodyProps = {
  stored: Settings;
  set(name: string, value: unknown): void;
  pick(name: string, value: unknown): void;
};

interface Definition<S extends Settings> extends Description {
  controls: { [Name in keyof S & string]?: Control };
  /** The component is fetched when a panel first shows it. */
  load(): Promise<ComponentType<ViewProps<S>>>;
}

export interface View extends Description, ViewModel {
  controls: Partial<Record<string, Control>>;
  readSettings(stored: Settings): Settings;
  Body: ComponentType<BodyProps>;
}

export function defineView<S extends Settings>(model: ViewModel<S>, { load, ...rest }: Definition<S>): View {
  const { settings } = model;
  const Component = later(load);
  function Body({ stored, ...writers }: BodyProps): ReactNode {
    return <Component settings={useStable(settings.parse(stored))} {...writers} />;
  }
  return { ...model, ...rest, readSettings: (stored) => settings.parse(stored), Body };
}
