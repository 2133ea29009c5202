/** Reviewing the whole centre's calls, or this workstation's. */
export const scope = {
  'scope.title': 'Whose calls',
  'scope.centre': 'Whole centre',
  'scope.workstation': 'This workstation',
  'scope.centre.covers': 'A workstation that is off or working alone adds its calls when it joins again.',
  'scope.workstation.covers': 'Only this workstation’s journal, and those imported here.',
  'scope.onlyLocal': 'Only this workstation’s calls are listed.',
  'scope.reading': 'The centre’s list of calls is still being read. Results may be incomplete.',
  'scope.audit':
    'Audit covers only this workstation’s journal, and those imported here. Calls finds the whole centre’s lookups and missed calls.',
  'scope.uptime': 'Uptime covers only this workstation’s journal, and those imported here.',
  'scope.copiedUntil':
    'The centre’s copy of journal {{journal}} ends at {{time}}, before the call does. Later steps have not arrived.',
  'refusal.centre-away': 'This workstation cannot reach the centre.',
  'refusal.centre-unattended': 'No supervisor’s machine is running to answer for the centre.',
  'refusal.centre-refused': 'No supervisor’s machine accepts your name and password. Tell IT.',
  'refusal.centre-failed': 'The centre gave no usable answer in time.',
  'refusal.copy-behind': 'The call has not reached the centre’s copy of the journal yet.',
  'refusal.copy-purged': 'The call is no longer in the centre’s copy of the journal. Its day was purged.',
  'refusal.copy-unplaced':
    'The centre’s copy does not show which position the workstation had then. Review the call there, or import its journal.',
} as const;
