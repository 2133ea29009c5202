/** A civic address: RFC 4119 section 2.2.1, as RFC 5139 revises it and RFC 6848 extends it. */
import type { Address } from '../ali/record.ts';
import { clip, type FieldReader } from '../xml/field-reader.ts';
import { child, type XmlElement } from '../xml/tree.ts';

/** In the order in which they are spoken. STP is a type that goes first, such as "rue"; STPS is the "de la" after it. */
const STREET_PARTS = ['PRM', 'PRD', 'STP', 'STPS', 'RD', 'STS', 'POD', 'POM'];

const tidy = (text: string): string => text.replace(/\s+/g, ' ');

function joined(parts: readonly (string | undefined)[]): string | undefined {
  return clip(parts.filter(Boolean).join(' ')) || undefined;
}

export function readCivic(fields: FieldReader, civic: XmlElement): Address | undefined {
  const has = (name: string): boolean => Boolean(child(civic, name)?.text);
  const part = (name: string): string | undefined => fields.parsed(tidy, civic, name);
  // RFC 4119 put the street in A6, and many senders still do.
  const streetPart = (name: string): string | undefined => part(name === 'RD' && !has('RD') ? 'A6' : name);
  // Old North Main Street is not North Main Street. A modified name is kept whole, so that no map takes it for the other.
  const street: Address =
    has('PRM') || has('POM') || !(has('RD') || has('A6'))
      ? { streetName: joined(STREET_PARTS.map(streetPart)) }
      : {
          prefixDirectional: part('PRD'),
          streetName: joined(['STP', 'STPS', 'RD'].map(streetPart)),
          streetSuffix: part('STS'),
          postDirectional: part('POD'),
        };
  const address: Address = {
    houseNumber: joined([part('HNP'), part('HNO')]),
    houseNumberSuffix: part('HNS'),
    ...street,
    roadSection: part('RDSEC'),
    roadBranch: part('RDBR'),
    roadSubBranch: part('RDSUBBR'),
    milepost: part('MP'),
    pole: part('PN'),
    building: part('BLD'),
    floor: part('FLR'),
    unit: part('UNIT'),
    room: part('ROOM'),
    seat: part('SEAT'),
    occupant: part('NAM'),
    landmark: part('LMK'),
    description: part('LOC'),
    placeType: part('PLC'),
    neighbourhood: part('A5'),
    district: part('A4'),
    msagCommunity: part('A3'),
    postalCommunity: part('PCN'),
    county: part('A2'),
    province: part('A1'),
    postalCode: part('PC'),
    postOfficeBox: part('POBOX'),
    additionalCode: part('ADDCODE'),
    country: part('country'),
  };
  return Object.values(address).some(Boolean) ? address : undefined;
}
