'use client';

import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { api, client, messageOf } from '@/app/client/api';
import { DeadEnd, Gate, IdentityForm, PageWait } from './gate';
import { ProviderButton } from './provider';
import { ROLE_RIGHTS } from './roles';

/** Where an invitation link leads. */
export function Join(): ReactNode {
  const { token } = useParams<{ token: string }>();
  const invitation = useQuery(api.invitations.describe.queryOptions({ token }));
  const session = useQuery(api.session.me.queryOptions());
  const error = invitation.error ?? session.error;
  if (error) return <DeadEnd title="This link does not work" message={messageOf(error)} />;
  if (!invitation.data || !session.data) return <PageWait label="Opening the invitation…" />;
  const { studyName, role, evaluationName, request } = invitation.data;
  const { user } = session.data;
  if (!role && user?.kind === 'limited')
    return (
      <Gate title="Create studies of your own" message="This link lets your account create studies.">
        <IdentityForm
          asks="nothing"
          action={`Accept as ${user.name}`}
          submit={() => client.invitations.acceptRights.mutate({ token }).then(() => '/')}
        />
      </Gate>
    );
  if (!role) {
    return (
      <Gate title="Make your account" message="With an account you can create studies, and sign in from any browser.">
        <IdentityForm
          asks="new-account"
          action="Make account"
          name={user?.kind === 'guest' ? user.name : undefined}
          submit={(answers) => client.invitations.acceptAccount.mutate({ token, ...answers }).then(() => '/')}
        />
      </Gate>
    );
  }
  return (
    <Gate
      title={`Join “${evaluationName ?? studyName}”`}
      message={
        evaluationName
          ? `You are invited as an expert, to work through tasks in the study “${studyName}”.`
          : request
            ? `You are asked to ${request === 'review' ? 'review this analysis' : 'label scanpaths in a blind coding round'}. You can also ${ROLE_RIGHTS[role]}.`
            : `You are invited as ${role}, and can ${ROLE_RIGHTS[role]}.`
      }
    >
      <IdentityForm
        asks={user ? 'nothing' : 'name'}
        action={user ? `Join as ${user.name}` : 'Join'}
        submit={async ({ name }) =>
          (await client.invitations.accept.mutate({ token, name: user ? undefined : name, withPath: true })).path ?? '/'
        }
      />
      {!user && <ProviderButton />}
    </Gate>
  );
}
