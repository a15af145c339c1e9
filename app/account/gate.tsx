'use client';

import './account.css';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Notice, Working } from '@/app/ui/feedback';
import { Field } from '@/app/ui/fields';
import { Logo } from '@/app/ui/marks';

/** The card that stands before the product: signing in, joining, or an explanation. */
export const Gate = ({
  title,
  message,
  children,
}: {
  title: string;
  message: string;
  children?: ReactNode;
}): ReactNode => (
  <main className="gate">
    <div className="gate-card stack">
      <Logo withName />
      <div>
        <h1>{title}</h1>
        <p>{message}</p>
      </div>
      {children}
    </div>
  </main>
);

export const DeadEnd = (props: { title: string; message: string }): ReactNode => (
  <Gate {...props}>
    <a className="button" href="/">
      Go to the start page
    </a>
  </Gate>
);

export const PageWait = ({ label, done }: { label: string; done?: number | null }): ReactNode => (
  <main className="page-wait">
    <Working label={label} done={done} />
  </main>
);

export interface Answers {
  name: string;
  email: string;
  password: string;
}

interface IdentityFormProps {
  asks: 'nothing' | 'name' | 'sign-in' | 'new-account' | 'new-password';
  action: string;
  name?: string;
  /** Resolves with the address to go on to. */
  submit(answers: Answers): Promise<string>;
}

export function IdentityForm({ asks, action, name, submit }: IdentityFormProps): ReactNode {
  // A full page load, so that nothing fetched as one person is shown to the next.
  const sending = useMutation({ mutationFn: submit, onSuccess: (path) => location.replace(path) });
  const isNew = asks === 'new-account' || asks === 'new-password';
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        const text = (key: string): string => String(form.get(key) ?? '');
        sending.mutate({ name: text('name'), email: text('email'), password: text('password') });
      }}
    >
      {(asks === 'name' || asks === 'new-account') && (
        <Field
          label="Your name"
          name="name"
          defaultValue={name}
          autoComplete="name"
          maxLength={80}
          required
          autoFocus
        />
      )}
      {(asks === 'sign-in' || isNew) && (
        <>
          {asks !== 'new-password' && (
            <Field label="Email address" name="email" type="email" autoComplete="email" required />
          )}
          <Field
            label={isNew ? 'Password (10 characters or more)' : 'Password'}
            name="password"
            type="password"
            autoComplete={isNew ? 'new-password' : 'current-password'}
            required
          />
        </>
      )}
      {sending.error && <Notice kind="error">{messageOf(sending.error)}</Notice>}
      <button className="button primary" disabled={sending.isPending || sending.isSuccess}>
        <span className="clip">{action}</span>
      </button>
    </form>
  );
}
