import { expect, onTestFinished, test } from 'vitest';
import {
  callerByReference,
  callerByValue,
  indoorCaller,
} from '../../../../electron/simulator/location-server/callers.ts';
import { LocationServer } from '../../../../electron/simulator/location-server/location-server.ts';
import { locationRequest } from '../../../../electron/station/links/location/held-request.ts';
import { readDocument, readValue } from '../../../../electron/station/links/location/reading.ts';
import { loadXmlChecker } from '../../../../electron/station/xml-checker.ts';
import { uncertaintyOf } from '../../../../shared/geo/shape.ts';
import { ManualClock } from '../../../support/manual-clock.ts';

const checker = await loadXmlChecker();
const clock = new ManualClock();
const KINDS = ['arc-band', 'ellipse', 'polygon', 'ellipsoid', 'circle'];

test('the indoor caller has a floor, a unit and a room', () => {
  expect(readValue(indoorCaller(clock).pidfLo, checker).record.site).toMatchObject({
    kind: 'civic',
    address: { floor: '2', unit: 'B', room: '214', streetName: expect.any(String) },
  });
});

test('callers by value take turns with the shapes', () => {
  const records = KINDS.map((_, turn) => readValue(callerByValue(turn, clock).pidfLo, checker).record);
  expect(records.map(({ phase2 }) => phase2.shape.kind)).toEqual(KINDS);
});

test('each dereference brings a narrower shape, and only HELD is served', async () => {
  const server = new LocationServer();
  await server.start();
  onTestFinished(() => server.close());
  const { locationUri } = callerByReference(0, clock, server);
  const request = locationRequest('emergencyDispatch');
  const shapes = [];
  for (const _ of KINDS) {
    const response = await fetch(locationUri, request);
    shapes.push(readDocument(await response.bytes(), checker).record.phase2.shape);
  }
  expect(shapes.map(({ kind }) => kind)).toEqual(KINDS);
  expect(shapes.map(uncertaintyOf)).toEqual(shapes.map(uncertaintyOf).toSorted((a, b) => b - a));
  expect((await fetch(locationUri, { ...request, headers: {} })).status).toBe(406);
  expect((await fetch(`${locationUri}0`, request)).status).toBe(404);
});
