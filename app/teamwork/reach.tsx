import { useMutation, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { api, client, messageOf, queryClient, type Outputs } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Notice } from '@/app/ui/feedback';
import { Select } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { NewSignInFields } from '@/app/account/new-sign-in-fields';

type Choices = NonNullable<Outputs['network']['status']['choices']>;

const refresh = (): Promise<void> => queryClient.invalidateQueries(api.network.status.queryFilter());

function OpenDialog({ addresses, needsPassword, onClose }: Choices & { onClose(): void }): ReactNode {
  const [address, setAddress] = useState(addresses[0].address);
  return (
    <FormDialog
      title="Open JointGaze to the network"
      description="Colleagues can then reach it by HTTPS, until you close it or JointGaze stops. Only those with a link or an account get in."
      action="Open to the network"
      submit={(text) =>
        client.network.open
          .mutate({
            address,
            account: needsPassword ? { email: text('email'), password: text('password') } : undefined,
          })
          .finally(refresh)
      }
      onClose={onClose}
    >
      <Select
        label="This machine’s address"
        value={address}
        options={addresses.map((each) => [each.address, each.address])}
        onChange={setAddress}
      />
      {addresses.some((each) => each.address === address && !each.isPrivate) && (
        <Notice kind="warning">
          This is a public address. Unless a firewall is in the way, the internet can reach it.
        </Notice>
      )}
      {needsPassword && (
        <>
          <p className="muted">First choose how you sign in as the administrator. No email is ever sent.</p>
          <NewSignInFields />
        </>
      )}
    </FormDialog>
  );
}

/** The address under which colleagues get a link, since the server may have been opened or closed after it was made. */
export function useReachable(): (url: string) => string {
  const { team } = useStudy();
  const { data } = useQuery(api.network.status.queryOptions(undefined, { enabled: !team }));
  return (url) => (data ? (data.open?.url ?? location.origin) + new URL(url).pathname : url);
}

/** Says whom a link can reach, and lets the administrator change that. */
export function Reach(): ReactNode {
  const { team } = useStudy();
  const { data } = useQuery(api.network.status.queryOptions(undefined, { enabled: !team }));
  const [opening, setOpening] = useState(false);
  const close = useMutation(api.network.close.mutationOptions({ onSettled: refresh }));
  if (!data) return null;
  const { open, choices } = data;
  return (
    <Notice kind={close.error ? 'error' : 'info'}>
      <div className="reach row">
        <span className="grow">
          {close.error
            ? messageOf(close.error)
            : open
              ? `Colleagues on your network reach JointGaze at ${open.url}.`
              : `Links work on this machine only.${choices ? (choices.addresses.length > 0 ? '' : ' It is not connected to a network.') : ' The administrator can open JointGaze to the network.'}`}
        </span>
        {choices && (open || choices.addresses.length > 0) && (
          <button type="button" className="button small" onClick={() => (open ? close.mutate() : setOpening(true))}>
            {open ? 'Close to the network' : 'Open to the network'}
          </button>
        )}
      </div>
      {open?.fingerprint && (
        <details className="reach-warning">
          <summary>Their browser will warn once, since JointGaze made its own certificate</summary>
          They can go on if the certificate’s SHA-256 fingerprint is <code>{open.fingerprint}</code>
        </details>
      )}
      {opening && choices && <OpenDialog {...choices} onClose={() => setOpening(false)} />}
    </Notice>
  );
}
