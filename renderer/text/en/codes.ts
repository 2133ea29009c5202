/** What each code means, and what the call-taker can do about it. */
export const codes = {
  // BID-0013 table 11 and NENA 04-005 section 3.2.3.3.
  'status.Ok': 'Record found.',
  'status.OkMore': 'Record found. A rebid may bring a better location.',
  'status.OkPorting': 'This number is moving to another carrier. Confirm the address with the caller.',
  'status.OkMigrate': 'The previous carrier still holds this record. Confirm the address with the caller.',
  'status.NotFound': 'No record found for this number. Ask for the address.',
  'status.Responder': 'The ALI has a fault. Ask for the location, and tell your supervisor.',
  'status.Requester': 'The ALI could not understand this console. Ask for the location, and tell IT.',
  'status.VersionMismatch': 'The ALI uses another protocol version. Ask for the location, and tell IT.',
  'status.AnonymousCall':
    'Anonymous call, usually dialled to the centre and not to 9-1-1. Ask for the address and number.',
  'status.ANIFailure911':
    'ANI failure: the number names only the caller’s exchange. Ask for the address and number.',
  'status.ANIFailure000': 'ANI failure: the network sent no number. Ask for the address and number.',
  'status.RequestRefused': 'The ALI refused the request. Ask for the location, and try again shortly.',
  'status.RequestDuplicate': 'A request for this number is already under way. Wait, then try again.',
  'status.Unknown': 'The ALI sent an unknown status. Confirm the location with the caller.',

  'noCallback.no-number': 'No number came with the call. Ask for one.',
  'noCallback.ani-failure': 'The caller’s number was lost. Ask for it.',
  'noCallback.anonymous': 'The call is anonymous. Ask for a number.',
  'noCallback.unregistered-handset': 'The handset has no service. Keep the caller on the line.',

  'flaw.invalid':
    'The ALI’s message was not valid, so a field may be missing or wrong. Confirm the location.',
  'flaw.encoding': 'The message was read as {{encoding}}. Accented letters may be wrong.',

  'class.RES': 'Residence',
  'class.BUS': 'Business',
  'class.PBX': 'Switchboard: the caller may be at another site',
  'class.CTX': 'Centrex: the caller may be at another site',
  'class.CEL': 'Mobile phone',
  'class.WL1': 'Mobile phone',
  'class.WL2': 'Mobile phone',
  'class.known': '{{words}} ({{code}})',
  'class.unknown': 'Class {{code}}',

  // OMA MLP result codes, grouped by what the call-taker can do.
  'result.fault': 'The carrier’s location system failed. Ask where the caller is, then rebid.',
  'result.unknownHandset': 'The carrier does not know this handset. Ask where the caller is.',
  'result.unreachable':
    'The handset is off or out of coverage. Ask where the caller is, or call the carrier.',
  'result.notLocated': 'The network could not place the handset. Ask where the caller is, then rebid.',
  'result.busy': 'The carrier’s network was busy or too slow. Ask where the caller is, then rebid.',
  'result.notAllowed': 'The carrier would not give a location. Ask where the caller is, or call the carrier.',
  'result.misunderstood':
    'The carrier could not handle the request. Ask where the caller is, or call the carrier.',
  'result.moved': 'The handset moved to another part of the network. Ask where the caller is, then rebid.',
  'result.unknown': 'The carrier sent no location. Ask where the caller is, then rebid.',
  'result.code': 'Code {{code}}',

  'refusal.no-call': 'No call on screen',
  'refusal.no-record': 'Waiting for the ALI’s record',
  'refusal.by-value': 'Sent with the call: no server to ask',
  'refusal.no-refresh': 'This call has no ALI record to refresh',
  'refusal.not-wireless': 'Only for wireless calls',
  'refusal.missed': 'Not for a missed call',
  'refusal.ended': 'The call is over',
  'refusal.not-held': 'Another position has this call',
  'refusal.no-callback-number': 'The call has no callback number',
  'refusal.no-esrd': 'The call has no ESRD (tower routing number)',
  'refusal.awaiting-phase-2': 'Waiting for Phase II',
  'refusal.pending': 'Waiting for the answer',
  'refusal.no-link': 'No link to an ALI',
  'refusal.too-early': 'Too early. Wait for the countdown.',
  'refusal.bad-command':
    'The station did not understand. Reload the screen, and tell IT if it happens again.',
  'refusal.bad-number': 'Enter ten digits, with the area code.',
  'refusal.no-reason': 'Give the reason for this lookup.',
  'refusal.out-of-date': 'That had already changed. Check the screen and try again.',
  'refusal.wrong-mode': 'That cannot be done in this mode.',
  'refusal.unavailable': 'The station did not answer. Check the screen and try again.',
} as const;
