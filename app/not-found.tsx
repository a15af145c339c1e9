import type { ReactNode } from 'react';
import { DeadEnd } from './account/gate';

export default function NotFound(): ReactNode {
  return <DeadEnd title="There is no such page" message="Check the link, or go to your studies." />;
}
