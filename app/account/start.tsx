'use client';

import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { client, messageOf } from '@/app/client/api';
import { DeadEnd, Gate, IdentityForm, PageWait } from './gate';

/** Where the link in the start-up message leads. */
export function Start(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const start = useQuery({
    queryKey: ['start', token],
    async queryFn() {
      const result = await client.session.start.mutate({ token });
      if (!result.needsAccount) location.replace('/');
      return result;
    },
  });
  if (start.error) return <DeadEnd title="This link does not work" message={messageOf(start.error)} />;
  if (!start.data?.needsAccount) return <PageWait label="Signing in…" />;
  return (
    <Gate
      title="Make the first account"
      message="It belongs to the administrator, who can open every study and invite others."
    >
      <IdentityForm
        asks="new-account"
        action="Make account"
        submit={(account) => client.session.start.mutate({ token, account }).then(() => '/')}
      />
    </Gate>
  );
}
