'use client';

import { QueryClientProvider } from '@tanstack/react-query';
import { Tooltip } from 'radix-ui';
import type { ReactNode } from 'react';
import { Toaster } from 'sonner';
import { queryClient } from './api';

export const Providers = ({ children }: { children: ReactNode }): ReactNode => (
  <QueryClientProvider client={queryClient}>
    <Tooltip.Provider delayDuration={450}>{children}</Tooltip.Provider>
    <Toaster position="bottom-center" offset={76} />
  </QueryClientProvider>
);
