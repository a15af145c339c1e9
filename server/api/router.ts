import { analysisRouter } from './analysis';
import { importsRouter } from './imports';
import { invitationsRouter } from './invitations';
import { sessionRouter } from './session';
import { studiesRouter } from './studies';
import { router } from './trpc';

export const appRouter = router({
  analysis: analysisRouter,
  imports: importsRouter,
  invitations: invitationsRouter,
  session: sessionRouter,
  studies: studiesRouter,
});

export type AppRouter = typeof appRouter;
