import type { ReactNode } from 'react';
import { Field } from '@/app/ui/fields';

export const NewSignInFields = (): ReactNode => (
  <>
    <Field label="Email address" name="email" type="email" autoComplete="email" required autoFocus />
    <Field
      label="Password (10 characters or more)"
      name="password"
      type="password"
      autoComplete="new-password"
      required
    />
  </>
);
