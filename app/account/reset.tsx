'use client';

import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { client } from '@/app/client/api';
import { Gate, IdentityForm } from './gate';

/** Where a link that resets a password leads. */
export function Reset(): ReactNode {
  const { token } = useParams<{ token: string }>();
  return (
    <Gate title="Choose a new password" message="You will be signed in here, and signed out in every other browser.">
      <IdentityForm
        asks="new-password"
        action="Save password"
        submit={({ password }) => client.passwords.reset.mutate({ token, password }).then(() => '/')}
      />
    </Gate>
  );
}
