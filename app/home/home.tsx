'use client';

import './home.css';
import { useQuery } from '@tanstack/react-query';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { AccountMenu, type Me } from '@/app/account/account-menu';
import { DeadEnd, PageWait } from '@/app/account/gate';
import { NameForm } from '@/app/account/name-form';
import { SignIn, Visit } from '@/app/account/welcome';
import { api, messageOf, type Outputs } from '@/app/client/api';
import { DropZone } from '@/app/import/drop-zone';
import { ImportDialog } from '@/app/import/import-dialog';
import { Cover } from '@/app/ui/cover';
import { Notice } from '@/app/ui/feedback';
import { capitalize, formatDate } from '@/app/ui/format';
import { Logo, SimulatedBadge } from '@/app/ui/marks';
import { count } from '@/engine/words';
import { DemoCard } from './demo-card';

const StudyCard = ({ study }: { study: Outputs['studies']['list'][number] }): ReactNode => (
  <Link className="card" href={`/studies/${study.id}`} prefetch={false}>
    <Cover className="card-picture" media={study.cover} />
    <span className="card-text">
      <strong className="clip">{study.name}</strong>
      <span className="muted">
        {count(study.participants, 'participant')} · {count(study.stimuli, 'stimulus', 'stimuli')}
      </span>
      <span className="row muted">
        <span className="grow clip">
          {study.isMember && study.role ? capitalize(study.role) : "Someone else's"} · {formatDate(study.createdAt)}
        </span>
        {study.simulated && <SimulatedBadge />}
      </span>
    </span>
  </Link>
);

function Studies({ me }: { me: Me }): ReactNode {
  const router = useRouter();
  const studies = useQuery(api.studies.list.queryOptions());
  const [files, setFiles] = useState<File[]>();
  return (
    <main className="home stack">
      <h1>Studies</h1>
      {me.unnamed && (
        <div className="home-name row">
          <span className="grow">
            What should colleagues call you? They see the name on your cursor and your notes.
          </span>
          <NameForm />
        </div>
      )}
      {me.canCreateStudies && (
        <div className="home-starts">
          <DropZone title="New study" onFiles={setFiles} />
          <DemoCard />
        </div>
      )}
      {studies.error && <Notice kind="error">{messageOf(studies.error)}</Notice>}
      {studies.data?.length === 0 && !me.canCreateStudies && (
        <Notice kind="info">No study is shared with you. Ask a colleague for an invitation link.</Notice>
      )}
      {!!studies.data?.length && (
        <>
          <h2>Your studies</h2>
          <div className="home-cards">
            {studies.data.map((study) => (
              <StudyCard key={study.id} study={study} />
            ))}
          </div>
        </>
      )}
      {files && (
        <ImportDialog
          studyId={null}
          files={files}
          onClose={() => setFiles(undefined)}
          onDone={(studyId) => router.push(`/studies/${studyId}`)}
        />
      )}
    </main>
  );
}

export function Home(): ReactNode {
  const { data, error } = useQuery(api.session.me.queryOptions());
  if (!data)
    return error ? (
      <DeadEnd title="JointGaze did not answer" message={messageOf(error)} />
    ) : (
      <PageWait label="Loading…" />
    );
  if (!data.user) return data.mode === 'team' ? <SignIn /> : <Visit />;
  return (
    <>
      <header className="home-bar row">
        <Logo withName />
        <AccountMenu me={data.user} team={data.mode === 'team'} />
      </header>
      <Studies me={data.user} />
    </>
  );
}
