import { analysisRouter } from './analysis';
import { evaluationsRouter } from './evaluations';
import { historyRouter } from './history';
import { importsRouter } from './imports';
import { inboxRouter } from './inbox';
import { invitationsRouter } from './invitations';
import { networkRouter } from './network';
import { passwordsRouter } from './passwords';
import { reviewsRouter } from './reviews';
import { roundsRouter } from './rounds';
import { sessionRouter } from './session';
import { studiesRouter } from './studies';
import { router } from './trpc';
import { walkthroughsRouter } from './walkthroughs';

export const appRouter = router({
  analysis: analysisRouter,
  evaluations: evaluationsRouter,
  history: historyRouter,
  imports: importsRouter,
  inbox: inboxRouter,
  invitations: invitationsRouter,
  network: networkRouter,
  passwords: passwordsRouter,
  walkthroughs: walkthroughsRouter,
  reviews: reviewsRouter,
  rounds: roundsRouter,
  session: sessionRouter,
  studies: studiesRouter,
});

export type AppRouter = typeof appRouter;
