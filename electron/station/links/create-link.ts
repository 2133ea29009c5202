import type { LinkSettings } from '../settings/schema.ts';
import { SoapLink } from './aqs-soap/soap-link.ts';
import { BellLink } from './bell-aqs/bell-link.ts';
import type { Link, LinkContext } from './link.ts';
import { NenaLink } from './nena-aqs/nena-link.ts';

/** The one place that knows every type of link. */
export function createLink(settings: LinkSettings, context: LinkContext): Link {
  switch (settings.type) {
    case 'bell-aqs':
      return new BellLink(settings, context);
    case 'nena-aqs':
      return new NenaLink(settings, context);
    case 'aqs-soap':
      return new SoapLink(settings, context);
  }
}
