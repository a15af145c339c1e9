import { Component, type ReactNode } from 'react';
import { toast } from 'sonner';
import { messageOf, UNREACHABLE } from '@/app/client/api';
import { Failed } from './feedback';

const NOT_FETCHED =
  'This part of the page could not be fetched: the server was out of reach, or has been upgraded. Trying again reloads the page.';

/** The bundler remembers a part that failed to load, so only a reload helps. Without the server, that would leave no page. */
const reloadIfReachable = (): void =>
  void fetch('/healthz').then(
    () => location.reload(),
    () => toast.error(UNREACHABLE),
  );

interface Props {
  children: ReactNode;
  /** Puts the message in its place. */
  frame?(message: ReactNode): ReactNode;
}

/** Keeps a part that throws from taking the rest of the page with it. */
export class Boundary extends Component<Props, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: /load (CSS )?chunk/i.test(messageOf(error)) ? NOT_FETCHED : messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    const { children, frame = (inner: ReactNode) => inner } = this.props;
    if (message === null) return children;
    const retry = message === NOT_FETCHED ? reloadIfReachable : () => this.setState({ message: null });
    return frame(<Failed message={message} onRetry={retry} />);
  }
}
