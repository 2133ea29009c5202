/** Model-written messages of a plain NENA 04-005 ALI. */
const TCP = 'xmlns="urn:nena-org:dtc:aqstcp"';
const AQS = 'xmlns="urn:nena-org:dtc:aqs"';
const STAMP = 'timestamp="2026-06-04T19:51:10Z"';

export const NUMBER = '6135550142';
export const POINT = '<Latitude>45.42</Latitude><Longitude>-75.69</Longitude>';
export const CIRCLE = `${POINT}<Uncertainty>40</Uncertainty>`;
export const OK = `<Ok ${TCP} ${STAMP}/>`;
export const CLOSED = `<SessionCloseResponse ${TCP} status="urn:nena-org:dtc:aqstcp:status:Ok"/>`;

export const opened = (status = 'Ok', version = '0.1') =>
  `<SessionOpenResponse ${TCP} status="urn:nena-org:dtc:aqstcp:status:${status}" version="${version}">
  <SessionOkInterval>PT20S</SessionOkInterval><SessionOkMissedLimit>4</SessionOkMissedLimit></SessionOpenResponse>`;

export const advice = (type, text = '') =>
  `<Advisory ${TCP} ${STAMP}><Advisory ${AQS} ID="A1"><AdvisoryType>urn:nena-org:dtc:aqs:notif:advisory:${type}</AdvisoryType>
  <AdvisoryData><Textual>${text}</Textual></AdvisoryData></Advisory></Advisory>`;

export function answer({
  to,
  status = 'Ok',
  code = '1',
  words = '',
  geo = '',
  key = '',
  number = NUMBER,
} = {}) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<Response ${TCP} ${STAMP}><QueryResponse ${AQS} version="0.1" ID="R1"${to ? ` inResponseTo="${to}"` : ''}>
  <Status><StatusCode>urn:nena-org:dtc:aqs:status:${status}</StatusCode></Status><QueryKey>${key}</QueryKey>
  <QueryResultData><ALIBody xmlns="http://www.nena9-1-1.org/schemas/2003/ali" schemaVersion="4.2">
    <CallInfo><CallbackNum>${number}</CallbackNum><CustomerName>CÔTÉ</CustomerName>
      <ClassOfService code="${code}">${words}</ClassOfService><TypeOfService code="3"/></CallInfo>
    <LocationInfo><StreetAddress><HouseNum>12</HouseNum><StreetName>ALDER</StreetName></StreetAddress>
      <GeoLocation>${geo}</GeoLocation></LocationInfo>
    <Agencies><ESN>00417</ESN></Agencies>
  </ALIBody></QueryResultData></QueryResponse></Response>`;
}
