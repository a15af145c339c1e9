import { QueryClient } from '@tanstack/react-query';
import { createTRPCClient, httpBatchStreamLink, httpLink, splitLink, TRPCClientError } from '@trpc/client';
import type { inferRouterOutputs } from '@trpc/server';
import { createTRPCOptionsProxy } from '@trpc/tanstack-react-query';
import type { AppRouter } from '@/server/api/router';

export type Outputs = inferRouterOutputs<AppRouter>;
export type Me = NonNullable<Outputs['session']['me']['user']>;

const url = '/api/trpc';
const STREAMED = ['analysis.run', 'imports.read'];

export const client = createTRPCClient<AppRouter>({
  links: [
    splitLink({
      // A stream's headers leave before its procedure runs, so only what reports progress is streamed: others set
      // cookies. One call to a request, so that each can be cancelled alone.
      condition: ({ path }) => STREAMED.includes(path),
      true: httpBatchStreamLink({ url, methodOverride: 'POST', maxItems: 1 }),
      false: httpLink({ url }),
    }),
  ],
});

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may be on this very machine, so the browser's idea of being offline says nothing.
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});

export const api = createTRPCOptionsProxy<AppRouter>({ client, queryClient });

export const UNREACHABLE = 'The server cannot be reached. Check that JointGaze is running, then try again.';

export function messageOf(error: unknown): string {
  if (error instanceof TRPCClientError && !error.data) return UNREACHABLE;
  return error instanceof Error ? error.message : String(error);
}
