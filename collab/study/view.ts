import { z } from 'zod';
import { focusSchema, settingsSchema } from './focus';
import { toFourFields } from './selected';

/** A panel has a zoom, or a camera's position and target, for each stimulus. A board has its scroll. */
export const camerasSchema = z.record(z.string(), z.array(z.number())).catch({});
export type Cameras = z.infer<typeof camerasSchema>;

/** All that decides what someone sees of the study: what a follower copies, and what a task or a finding returns to. */
export const viewSchema = z.object({
  focus: focusSchema,
  settings: settingsSchema,
  cameras: camerasSchema,
  /** A panel's id. */
  maximized: z.string().nullable().catch(null),
});

export type SavedView = z.infer<typeof viewSchema>;

/** The API gives a view's selection in both forms, since programs read the four fields. */
export const withFourFields = <T extends { view: SavedView }>(holder: T): T => {
  const { focus } = holder.view;
  return { ...holder, view: { ...holder.view, focus: { ...focus, ...toFourFields(focus.selected) } } };
};
