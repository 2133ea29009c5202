import type { LinkSettings } from '../settings/schema.ts';
import { BellLink } from './bell-aqs/bell-link.ts';
import type { Link, LinkContext } from './link.ts';

/** The one place that knows every type of link. */
export function createLink(settings: LinkSettings, context: LinkContext): Link {
  switch (settings.type) {
    case 'bell-aqs':
      return new BellLink(settings, context);
  }
}
