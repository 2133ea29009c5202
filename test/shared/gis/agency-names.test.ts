import { expect, test } from 'vitest';
import { sameAgency } from '../../../shared/gis/agency-names.ts';

test.each([
  ['HARBOUR POLICE', 'Harbour Police Service'],
  ['SAMPLETON FD', 'City of Sampleton Fire Department'],
  ['SAMPLETON V.F.D.', 'Sampleton Volunteer Fire & Rescue'],
  ['SAMPLETON FIRE', 'Sampleton'],
  ['N RIVER FIRE', 'North River Fire Dept.'],
  ['ISLAND AMBULANCE', 'Island Emergency Medical Services'],
  ['INCENDIE ST-JEROME', 'Service de sécurité incendie de Saint-Jérôme'],
  ['GRC', 'Royal Canadian Mounted Police'],
  ['SQ', 'Sûreté du Québec'],
  ['SPVM', 'Service de police de la Ville de Montréal'],
  ['QUEENS CO RCMP', 'RCMP Queens County Detachment'],
  ['EAST SAMPLETON FIRE DEPAR', 'East Sampleton Fire Service'],
  ['SERVICE DE POLICE DE SHER', 'Service de police de Sherbrooke'],
  ['POLICE', 'Police'],
])('%s is %s', (ali, zone) => {
  expect([sameAgency(ali, zone), sameAgency(zone, ali)]).toEqual([true, true]);
});

test.each([
  ['HARBOUR POLICE', 'Harbour Fire'],
  ['SAMPLETON FIRE', 'North Sampleton Fire'],
  ['N RIVER FIRE', 'South River Fire'],
  ['SAMPLETON POLICE', 'Sampleton County Police'],
  ['SAMPLETON POLICE', 'Sampleton RCMP'],
  ['RCMP QUEENS', 'RCMP Kings'],
  ['PORT FIRE', 'Portland Fire'],
  ['SAMPLETON FIRE STATION 1', 'Sampleton Fire Station 12'],
  ['SERVICE DE POLICE DE LA V', 'Service de police de la Ville de Québec'],
  ['SERVICE DE POLICE DE ST-J', 'Service de police de Saint-Jean-sur-Richelieu'],
  ['FIRE DEPT', 'Sampleton Fire Dept'],
  ['', ''],
])('%s is not known to be %s', (ali, zone) => {
  expect([sameAgency(ali, zone), sameAgency(zone, ali)]).toEqual([false, false]);
});
