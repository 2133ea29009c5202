/** Model-written AQS.SOAP replies, as text, so that they owe nothing to the writers under test. */
const AQS = 'urn:nena-org:dtc:aqs';

export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';

export const envelope = (message, namespace = SOAP_12) =>
  `<s:Envelope xmlns:s="${namespace}" xmlns="${AQS}" xmlns:aqs="${AQS}"><s:Header/><s:Body>${message}</s:Body></s:Envelope>`;

export const status = (code) => `<Status><StatusCode>${AQS}:status:${code}</StatusCode></Status>`;

export const KEY = '<QueryKey><NumericKey><FirstPart>9025550142</FirstPart></NumericKey></QueryKey>';

export const listing = (attributes = '') =>
  `<QueryResponse version="0.1" ${attributes}>${status('Ok')}${KEY}<QueryResultData>
  <ALIBody xmlns="http://www.nena9-1-1.org/schemas/2003/ali">
    <CallInfo><CallbackNum>9025550142</CallbackNum><ClassOfService code="1">Residence</ClassOfService></CallInfo>
    <LocationInfo><StreetAddress><HouseNum>12</HouseNum><StreetName>ÉRABLE</StreetName></StreetAddress></LocationInfo>
  </ALIBody></QueryResultData></QueryResponse>`;

export const fault = (subcode, detail = '', code = 'Sender') =>
  envelope(`<s:Fault><s:Code><s:Value>s:${code}</s:Value>${subcode && `<s:Subcode><s:Value>aqs:${subcode}</s:Value></s:Subcode>`}</s:Code>
  <s:Reason><s:Text xml:lang="en">Declined</s:Text></s:Reason><s:Detail>${detail}</s:Detail></s:Fault>`);

export const oldFault = (code, detail = '') =>
  envelope(
    `<s:Fault xmlns=""><faultcode>${code}</faultcode><faultstring>Declined</faultstring><detail>${detail}</detail></s:Fault>`,
    SOAP_11,
  );

export const advisory = (type, text = '', code = 'Ok') =>
  envelope(`<AdvisoryResponse version="0.1">${status(code)}<Advisory>
  <AdvisoryType>${AQS}:notif:advisory:${type}</AdvisoryType><AdvisoryData><Textual>${text}</Textual></AdvisoryData>
  </Advisory></AdvisoryResponse>`);

export const NONE_PENDING = fault('NotFound', status('NotFound'));
