import './sidebar.css';
import type { ReactNode } from 'react';
import { useStudy } from '@/app/model/study';
import { SimulatedBadge } from '@/app/ui/marks';
import { AoiList } from './aoi-list';
import { GroupList } from './group-list';
import { ParticipantList } from './participant-list';

export const Sidebar = (): ReactNode => (
  <aside className="sidebar" aria-label="AOIs, groups and participants">
    <AoiList />
    <GroupList />
    <ParticipantList />
    {useStudy().study.simulated && (
      <div className="side-foot">
        <SimulatedBadge />
      </div>
    )}
  </aside>
);
