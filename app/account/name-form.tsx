import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api, messageOf, queryClient } from '@/app/client/api';
import { Notice } from '@/app/ui/feedback';

export function NameForm({ name, onDone }: { name?: string; onDone?(): void }): ReactNode {
  const rename = useMutation(
    api.session.rename.mutationOptions({
      onSuccess: () => queryClient.invalidateQueries(api.session.me.queryFilter()).then(onDone),
    }),
  );
  return (
    <>
      <form className="row" action={(form) => rename.mutate({ name: String(form.get('name')) })}>
        <input
          className="input"
          name="name"
          aria-label="Your name"
          placeholder="Your name"
          defaultValue={name}
          maxLength={80}
          required
        />
        <button className="button" disabled={rename.isPending}>
          Save name
        </button>
      </form>
      {rename.error && <Notice kind="error">{messageOf(rename.error)}</Notice>}
    </>
  );
}
