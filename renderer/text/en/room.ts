/** Working alone or joined, and the supervisor's view of the room. */
export const room = {
  'centre.title': 'The centre',
  'centre.alone': 'Working alone',
  'centre.joined': 'Centre joined',
  'centre.joined.why': 'This workstation is joined to the centre’s others, as {{member}}.',
  'centre.alone.effect':
    'Calls, rebids and the log work as usual. Other positions do not see your rebids or the missed calls that you handle, so tell them.',
  'centre.cause.training': 'Training never joins the centre.',
  'centre.cause.no-setting': 'This workstation is not set up to join others.',
  'centre.cause.connecting': 'This workstation is connecting to the centre’s servers.',
  'centre.cause.unreachable': 'The centre’s servers cannot be reached. Tell IT if it lasts.',
  'centre.cause.slow': 'The centre’s servers are not answering in time. Tell IT if it lasts.',
  'centre.cause.bad-file': 'This workstation’s credentials or certificate file cannot be used. Tell IT.',
  'centre.cause.certificate': 'No secure connection can be made to the centre’s servers. Tell IT.',
  'centre.cause.refused': 'The centre’s servers refused this workstation’s credentials. Tell IT.',
  'centre.cause.not-provisioned': 'The centre’s servers are not set up for this workstation. Tell IT.',
} as const;
