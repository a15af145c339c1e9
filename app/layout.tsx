import '@fontsource-variable/inter';
import './theme/tokens.css';
import './theme/base.css';
import './ui/ui.css';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { Providers } from './client/providers';
import { RESTORE_THEME } from './theme/theme';

export const metadata: Metadata = { title: 'JointGaze', description: 'Analyse eye-tracking studies together.' };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" suppressHydrationWarning>
      <head>
        <script dangerouslySetInnerHTML={{ __html: RESTORE_THEME }} />
      </head>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
