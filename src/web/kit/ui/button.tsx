import { createLink } from '@tanstack/react-router';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useState } from 'react';
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components';
import { useProblems } from '../i18n/problems.ts';
import { isStrayClick } from './stray-clicks.ts';
import { notify } from './toast.tsx';

export interface Look {
  variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
  size?: 'small' | 'large';
  icon?: LucideIcon;
}

export interface ButtonProps extends Look, Omit<AriaButtonProps, 'children' | 'className' | 'onPress'> {
  /** Without children, give an `aria-label`. */
  children?: ReactNode;
  /** While a returned promise is open the button waits, and if it fails the person is told why. */
  onPress?: () => unknown;
}

export function Button({
  variant = 'secondary',
  size,
  icon: Icon,
  children,
  onPress,
  isPending,
  ...props
}: ButtonProps) {
  const { explain } = useProblems();
  const [working, setWorking] = useState(false);
  // A waiting button is not `disabled`, which would cost it the focus.
  const waiting = working || isPending;

  function press() {
    if (waiting || isStrayClick()) return;
    const work = onPress?.();
    if (!(work instanceof Promise)) return;
    setWorking(true);
    work.catch((error) => notify(explain(error), 'danger')).finally(() => setWorking(false));
  }

  return (
    <AriaButton
      {...props}
      className="button"
      data-variant={variant}
      data-size={size}
      data-icon-only={children ? undefined : true}
      aria-disabled={waiting || undefined}
      onPress={press}
    >
      {waiting ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

export const ButtonLink = createLink(
  ({ variant = 'secondary', size, icon: Icon, children, ...props }: Look & ComponentProps<'a'>) => (
    <a
      {...props}
      className="button"
      data-variant={variant}
      data-size={size}
      data-icon-only={children ? undefined : true}
    >
      {Icon && <Icon />}
      {children}
    </a>
  ),
);
