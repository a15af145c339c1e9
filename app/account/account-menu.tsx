import { useMutation, useQuery } from '@tanstack/react-query';
import { KeyRound, LogOut, Monitor, Moon, Pencil, Sun, UserPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { toast } from 'sonner';
import { api, client, messageOf, queryClient, type Me } from '@/app/client/api';
import { currentTheme, setTheme, THEMES } from '@/app/theme/theme';
import { Dialog } from '@/app/ui/dialog';
import { FormDialog } from '@/app/ui/form-dialog';
import { capitalize } from '@/app/ui/format';
import { LinkDialog } from '@/app/ui/link-dialog';
import { Avatar } from '@/app/ui/marks';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '@/app/ui/menu';
import { NameForm } from './name-form';
import { ProviderButton } from './provider';
import { ResetDialog } from './reset-dialog';
import { NewSignInFields } from './new-sign-in-fields';

const THEME_ICONS = { system: Monitor, light: Sun, dark: Moon };

const ThemeItems = (): ReactNode =>
  THEMES.map((theme) => (
    <MenuItem key={theme} icon={THEME_ICONS[theme]} checked={theme === currentTheme()} onSelect={() => setTheme(theme)}>
      {capitalize(theme)} theme
    </MenuItem>
  ));

export function AccountMenu({ me, team }: { me: Me; team: boolean }): ReactNode {
  const [renaming, setRenaming] = useState(false);
  const [securing, setSecuring] = useState(false);
  const [resetting, setResetting] = useState(false);
  const isAdministrator = me.kind === 'administrator';
  const network = useQuery(api.network.status.queryOptions(undefined, { enabled: isAdministrator && !team }));
  const onError = (error: unknown): void => void toast.error(messageOf(error));
  const invite = useMutation(api.invitations.createForAccount.mutationOptions({ onError }));
  const signOut = useMutation(api.session.signOut.mutationOptions({ onError, onSuccess: () => location.assign('/') }));
  const confirmSignOut = (): void => {
    if (me.kind !== 'guest' || confirm('A guest cannot sign in again: you will need a new invitation. Sign out?'))
      signOut.mutate();
  };
  return (
    <>
      <Menu
        trigger={
          <button className="icon-button" aria-label={`${me.name}: account and theme`}>
            <Avatar person={me} />
          </button>
        }
      >
        <MenuLabel>Signed in as {me.name}</MenuLabel>
        <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
          Change my name
        </MenuItem>
        {me.kind === 'guest' && (
          <MenuItem icon={KeyRound} onSelect={() => setSecuring(true)}>
            Make an account
          </MenuItem>
        )}
        {isAdministrator && (team || network.data?.open) && (
          <MenuItem icon={UserPlus} onSelect={() => invite.mutate()}>
            Invite someone to make an account
          </MenuItem>
        )}
        {isAdministrator && (
          <MenuItem icon={KeyRound} onSelect={() => setResetting(true)}>
            Reset a password
          </MenuItem>
        )}
        <MenuSeparator />
        <ThemeItems />
        <MenuSeparator />
        <MenuItem icon={LogOut} onSelect={confirmSignOut}>
          Sign out
        </MenuItem>
      </Menu>
      {renaming && (
        <Dialog
          title="Your name"
          description="Colleagues see it on your cursor and your notes."
          width={400}
          onClose={() => setRenaming(false)}
        >
          <NameForm name={me.name} onDone={() => setRenaming(false)} />
        </Dialog>
      )}
      {securing && (
        <FormDialog
          title="Make an account"
          description="You keep your studies, notes and labels, and can sign in from any browser."
          action="Make account"
          submit={async (text) => {
            await client.session.makeAccount.mutate({ email: text('email'), password: text('password') });
            await queryClient.invalidateQueries(api.session.me.queryFilter());
            toast('You have an account now.');
          }}
          onClose={() => setSecuring(false)}
        >
          <NewSignInFields />
          <ProviderButton />
        </FormDialog>
      )}
      {resetting && <ResetDialog onClose={() => setResetting(false)} />}
      {invite.data && (
        <LinkDialog
          title="Invite someone to make an account"
          description={`The link works once, for ${invite.data.days} days.`}
          url={invite.data.url}
          onClose={invite.reset}
        />
      )}
    </>
  );
}
