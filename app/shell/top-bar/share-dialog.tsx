import { useMutation, useQuery } from '@tanstack/react-query';
import { Link2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ROLE_RIGHTS, type Role } from '@/app/account/roles';
import { api, messageOf, queryClient } from '@/app/client/api';
import { useStudy } from '@/app/model/study';
import { Reach, useReachable } from '@/app/teamwork/reach';
import { Dialog } from '@/app/ui/dialog';
import { Notice } from '@/app/ui/feedback';
import { CopyField, Select } from '@/app/ui/fields';
import { capitalize, formatDate } from '@/app/ui/format';
import { Avatar } from '@/app/ui/marks';
import { count } from '@/engine/words';

const LINK_ROLES = ['editor', 'commenter', 'viewer'] as const;
const LIFETIMES = ['1', '7', '14', '30', '90', '365'] as const;
type Lifetime = (typeof LIFETIMES)[number];
const MEMBER_OPTIONS: [Role | 'remove', string][] = [
  ['owner', 'Owner'],
  ...LINK_ROLES.map((role): [Role, string] => [role, capitalize(role)]),
  ['remove', 'Remove'],
];

function Links(): ReactNode {
  const { study } = useStudy();
  const reachable = useReachable();
  const studyId = study.id;
  const [role, setRole] = useState<(typeof LINK_ROLES)[number]>('editor');
  const [days, setDays] = useState<Lifetime>('14');
  const links = useQuery(api.invitations.list.queryOptions({ studyId }));
  const onSuccess = (): Promise<void> => queryClient.invalidateQueries(api.invitations.list.queryFilter({ studyId }));
  const create = useMutation(api.invitations.create.mutationOptions({ onSuccess }));
  const revoke = useMutation(api.invitations.revoke.mutationOptions({ onSuccess, onSettled: create.reset }));
  const error = create.error ?? revoke.error ?? links.error;
  return (
    <>
      <div className="share-link row">
        <div className="grow">
          <Select
            label="Anyone with the link joins as"
            value={role}
            options={LINK_ROLES.map((option) => [option, `${capitalize(option)}: can ${ROLE_RIGHTS[option]}`])}
            onChange={(next) => {
              setRole(next);
              create.reset();
            }}
          />
        </div>
        <Select
          label="Expires after"
          value={days}
          options={LIFETIMES.map((option) => [option, count(Number(option), 'day')])}
          onChange={(next) => {
            setDays(next);
            create.reset();
          }}
        />
        <button
          className="button primary"
          disabled={create.isPending}
          onClick={() => create.mutate({ studyId, role, days: Number(days) })}
        >
          Create link
        </button>
      </div>
      {create.data && (
        <div className="field">
          <CopyField label="Invitation link" value={reachable(create.data.url)} />
          <p className="muted">It works for {count(create.data.days, 'day')}. Copy it now: it is not shown again.</p>
        </div>
      )}
      {error && <Notice kind="error">{messageOf(error)}</Notice>}
      <Reach />
      {!!links.data?.length && (
        <ul className="share-list" aria-label="Open links">
          {links.data.map(({ id, role: linkRole, evaluationId, reviewId, roundId, expiresAt }) => (
            <li key={id} className="row">
              <span className="icon-button">
                <Link2 />
              </span>
              <span className="grow">
                {evaluationId ? 'Expert' : reviewId ? 'Reviewer' : roundId ? 'Coder' : capitalize(linkRole ?? '')} link{' '}
                <span className="muted">until {formatDate(expiresAt)}</span>
              </span>
              <button className="button small" onClick={() => revoke.mutate({ studyId, id })}>
                Withdraw
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}

function Members(): ReactNode {
  const { study, me } = useStudy();
  const change = useMutation(api.studies.setRole.mutationOptions());
  return (
    <section>
      <h3>People</h3>
      <ul className="share-list">
        {study.people.map(({ id, role, expertOnly, ...person }) =>
          role === null ? null : (
            <li key={id} className="row">
              <Avatar person={person} />
              <span className="grow clip">
                {person.name} {id === me.id && <span className="muted">(you)</span>}
              </span>
              {study.can.manage ? (
                <Select
                  bare
                  label={`Role of ${person.name}`}
                  value={expertOnly ? 'expert' : role}
                  options={expertOnly ? [['expert', 'Expert'], ...MEMBER_OPTIONS] : MEMBER_OPTIONS}
                  onChange={(next) =>
                    next !== 'expert' &&
                    change.mutate({ studyId: study.id, userId: id, role: next === 'remove' ? null : next })
                  }
                />
              ) : (
                <span className="muted">{expertOnly ? 'Expert' : capitalize(role)}</span>
              )}
            </li>
          ),
        )}
      </ul>
      {change.error && <Notice kind="error">{messageOf(change.error)}</Notice>}
    </section>
  );
}

export function ShareDialog({ onClose }: { onClose(): void }): ReactNode {
  const { study } = useStudy();
  return (
    <Dialog
      title={`Share “${study.name}”`}
      description={
        study.can.manage ? 'People who open a link join with only a name.' : 'Only an owner can invite people.'
      }
      width={660}
      onClose={onClose}
    >
      {study.can.manage && <Links />}
      <Members />
    </Dialog>
  );
}
