const FOCUSABLE = 'button, summary, input, select, textarea, a[href], [tabindex="0"]';

function isUsable(control: HTMLElement): boolean {
  return (
    control.checkVisibility({ visibilityProperty: true }) &&
    !control.matches(':disabled, [aria-disabled="true"]')
  );
}

export function firstUsable(within: ParentNode, selector: string): HTMLElement | undefined {
  return [...within.querySelectorAll<HTMLElement>(selector)].find(isUsable);
}

/** Puts the focus on the first control of a list or a panel. */
export function focusInto(place: HTMLElement): void {
  (firstUsable(place, FOCUSABLE) ?? place).focus();
}
