/** The three operations of AQS.SOAP (NENA 04-005 section 6.5), each with the message that starts it. */
import { type Advice, AQS, advisory, NENA_VERSION, type Query, queryRequest } from '../aqs/query.ts';
import { element, type Markup } from '../xml/write.ts';

export type Operation =
  | { readonly name: 'Query'; readonly query: Query }
  | { readonly name: 'GetAdvisory'; readonly id: string }
  | { readonly name: 'Advisory'; readonly advice: Advice };

export function messageOf(operation: Operation): Markup {
  switch (operation.name) {
    case 'Query':
      return queryRequest(operation.query);
    case 'GetAdvisory':
      return element('aqs:AdvisoryRequest', { 'xmlns:aqs': AQS, version: NENA_VERSION, ID: operation.id });
    case 'Advisory':
      return advisory(operation.advice);
  }
}
