import type { ReactNode } from 'react';

export const Logo = ({ withName }: { withName?: boolean }): ReactNode => (
  <span className="logo">
    <img src="/icon.svg" width={26} height={26} alt={withName ? '' : 'JointGaze'} />
    {withName && 'JointGaze'}
  </span>
);

/** A name that ends in a number, such as "E1" or "Expert 12", keeps it. */
function initials(name: string): string {
  const words = name.split(' ').map((word) => [...word].at(0)?.toUpperCase());
  const number = /(?<=\D)\d+$/.exec(name)?.[0].slice(-2);
  return number ? `${words[0]}${number}` : words.slice(0, 2).join('');
}

export const Avatar = ({ person }: { person: { name: string; color: string } }): ReactNode => (
  <span className="avatar" style={{ background: person.color }} aria-hidden>
    {initials(person.name)}
  </span>
);

export const Swatch = ({ color, round }: { color: string; round?: boolean }): ReactNode => (
  <span className={`swatch ${round ? 'round' : ''}`} style={{ background: color }} />
);

export const SimulatedBadge = (): ReactNode => (
  <span className="badge simulated" title="No person was recorded: a program generated these fixations.">
    Simulated data
  </span>
);
