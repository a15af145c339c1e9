import { Component, type ReactNode } from 'react';
import { messageOf } from '@/app/client/api';
import { Failed } from '@/app/ui/feedback';

/** Keeps a view that throws from taking the rest of the page with it. */
export class Boundary extends Component<{ children: ReactNode }, { message: string | null }> {
  override state: { message: string | null } = { message: null };

  static getDerivedStateFromError(error: unknown): { message: string } {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    return message === null ? (
      this.props.children
    ) : (
      <Failed message={message} onRetry={() => this.setState({ message: null })} />
    );
  }
}
