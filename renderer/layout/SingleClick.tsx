import type { ComponentProps, MouseEvent, ReactNode } from 'react';

type Props = Omit<ComponentProps<'button'>, 'onClick' | 'type'> & { readonly act: () => unknown };

/** A button that ignores the rest of a double click, which would land on whatever has taken its place. */
export function SingleClick({ act, ...props }: Props): ReactNode {
  function click({ detail }: MouseEvent): void {
    if (detail <= 1) act();
  }
  return <button type="button" onClick={click} {...props} />;
}
