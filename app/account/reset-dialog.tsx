import { useState, type ReactNode } from 'react';
import { client, type Outputs } from '@/app/client/api';
import { Field } from '@/app/ui/fields';
import { FormDialog } from '@/app/ui/form-dialog';
import { LinkDialog } from '@/app/ui/link-dialog';

export function ResetDialog({ onClose }: { onClose(): void }): ReactNode {
  const [link, setLink] = useState<Outputs['passwords']['createLink']>();
  return link ? (
    <LinkDialog
      title={`A new password for ${link.name}`}
      description={`Whoever opens this link takes the account, so give it to ${link.name} alone. It works once, for ${link.hours} hours.`}
      url={link.url}
      onClose={onClose}
    />
  ) : (
    <FormDialog
      staysOpen
      title="Reset a password"
      description="You get a link with which that person chooses a new one."
      action="Create link"
      submit={async (text) => setLink(await client.passwords.createLink.mutate({ email: text('email') }))}
      onClose={onClose}
    >
      <Field label="The account’s email address" name="email" type="email" required autoFocus />
    </FormDialog>
  );
}
