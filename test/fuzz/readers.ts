/**
 * What is fuzzed. To add a reader, export its `samples`, some `words` of its syntax, and an async `read` that throws on a
 * fault. A refusal in plain words is no fault.
 */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { hearRecording } from '../../electron/simulator/cama/recording.ts';
import { readSpill, typedSignals } from '../../electron/simulator/cama/spill.ts';
import { readCustomerFile } from '../../electron/simulator/records/customer-file.ts';
import { parseScenario } from '../../electron/simulator/scenario/read-scenario.ts';
import {
  readLine as readListed,
  readMessage as readListing,
  writeLine,
} from '../../electron/station/centre/catalogue/listing.ts';
import { unpackChunk } from '../../electron/station/centre/journals/chunk.ts';
import { holdSchema } from '../../electron/station/centre/retention/messages.ts';
import { parseAnswer } from '../../electron/station/centre/review/exchange.ts';
import { ANSWER_SCHEMAS } from '../../electron/station/centre/review/messages.ts';
import { decode as decodeWire } from '../../electron/station/centre/wire.ts';
import { PlainError } from '../../electron/station/plain-error.ts';
import { daysAround, openedAt } from '../../electron/station/retention/spared-days.ts';
import { parseSettings } from '../../electron/station/settings/read-settings.ts';
import { loadXmlChecker } from '../../electron/station/xml-checker.ts';
import { captureFrames } from '../../shared/aqs/capture.ts';
import { DocumentFramer } from '../../shared/aqs/document-framer.ts';
import { MAX_MESSAGE_BYTES } from '../../shared/aqs/framing.ts';
import { newsOf, readMessage } from '../../shared/aqs/inbound.ts';
import { presentCall } from '../../shared/calls/present.ts';
import { announcementSchema } from '../../shared/centre/announcement.ts';
import { standingOf } from '../../shared/centre/room.ts';
import { readLocationDocument } from '../../shared/pidf/document.ts';
import { stepsOf } from '../../shared/review/history.ts';
import { searchable } from '../../shared/review/matching.ts';
import { readAdvisoryReply, readQueryReply } from '../../shared/soap/reply.ts';
import * as wav from '../electron/simulator/cama/riff.ts';
import { MemoryDesk, origin } from '../properties/memory-desk.ts';
import * as gis from '../shared/gis/read/files.ts';
import * as pidf from '../shared/pidf/documents.ts';
import { customerFile, transaction } from '../support/customer-records.ts';
import * as ali from '../support/messages.ts';
import * as nena from '../support/nena-messages.ts';
import * as soap from '../support/soap-messages.ts';

const checker = await loadXmlChecker();

const XML_WORDS = [
  '<a>',
  '</a>',
  '<a/>',
  ' a="b"',
  '<![CDATA[',
  '<!--',
  '<?a ',
  '<!DOCTYPE a>',
  '&#0;',
  '&amp;',
  ' ',
  '\n',
  '\ufeff',
];
const JSON_WORDS = ['[', ']', '{', '}', '{"a":', '"', '\\', '\\ud800', ',', '/*', '//', ' ', '0,', '[0,0],'];
const MESSAGES = [
  ...[ali.wireline(), ali.phase1(), ali.fix(), ali.locationError(), ali.missed(), ali.transferred()].map(
    (call) => ali.response(call),
  ),
  ali.response(ali.listing(), { inResponseTo: 'W1' }),
  ali.sessionOpen(),
  ali.alert('Test'),
  ali.callTerminated(ali.phase1()),
];

async function* chunksOf(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export const framing = {
  samples: [MESSAGES.slice(-4).join(ali.BOUNDARY), ali.BOUNDARY.repeat(3)],
  words: [ali.BOUNDARY, ali.BOUNDARY.slice(0, -1), '<', '\0', '\r\n'],
  async read(bytes) {
    const whole = await Array.fromAsync(captureFrames(chunksOf(bytes, bytes.length)));
    assert.deepEqual(await Array.fromAsync(captureFrames(chunksOf(bytes, 509))), whole);
    for (const frame of whole) assert(frame.bytes.length <= MAX_MESSAGE_BYTES + 3);
  },
};

/** With no boundary to help, and then as a NENA link reads each frame. */
export const nenaStream = {
  samples: [
    nena.opened() + nena.answer({ code: 'H', geo: nena.CIRCLE }) + nena.advice('Alert') + nena.CLOSED,
  ],
  words: [...XML_WORDS, ali.BOUNDARY, '<?xml ', '"', '\0'],
  async read(bytes) {
    const framer = new DocumentFramer();
    for (const frame of [...framer.push(bytes), ...framer.finish()]) {
      assert(frame.bytes.length <= MAX_MESSAGE_BYTES);
      newsOf(readMessage(frame, checker, 'nena'));
    }
  },
};

/** As far as the screen's picture of the call, and through JSON as the journal takes it. */
export const message = {
  samples: MESSAGES,
  words: XML_WORDS,
  async read(bytes) {
    const news = newsOf(
      readMessage({ kind: bytes.length > MAX_MESSAGE_BYTES ? 'too-large' : 'message', bytes }, checker),
    );
    const desk = new MemoryDesk();
    desk.record(JSON.parse(JSON.stringify({ type: 'received', ...origin('a'), news })));
    for (const call of [...desk.board.calls, ...desk.board.missed]) presentCall(call);
  },
};

export const locationDocument = {
  samples: pidf.SAMPLES,
  words: [...XML_WORDS, ' 0', '-', ',', 'e99', ':30N', '<gml:pos>1 1</gml:pos>'],
  async read(bytes) {
    const { record } = readLocationDocument(bytes, checker);
    if (!record) return;
    const stored = JSON.stringify(
      { type: 'received', ...origin('a'), news: { kind: 'record', record } },
      (_, value) => {
        assert(typeof value !== 'number' || Number.isFinite(value));
        return value;
      },
    );
    const desk = new MemoryDesk();
    desk.record(JSON.parse(stored));
    for (const call of desk.board.calls) presentCall(call);
  },
};

export const soapReply = {
  samples: [
    soap.envelope(soap.listing()),
    soap.NONE_PENDING,
    soap.oldFault('s:Client.A', soap.KEY),
    soap.advisory('Alert', 'Test'),
  ],
  words: XML_WORDS,
  async read(bytes) {
    const desk = new MemoryDesk();
    for (const news of [
      readQueryReply(bytes, 'Q1', checker),
      ...(readAdvisoryReply(bytes, checker).news ?? []),
    ])
      desk.record(JSON.parse(JSON.stringify({ type: 'received', ...origin('a'), news })));
    for (const call of desk.board.calls) presentCall(call);
  },
};

export const scenario = {
  samples: ['highway-drive', 'link-failure'].map((name) =>
    readFileSync(new URL(`../../assets/scenarios/${name}.json`, import.meta.url), 'utf8'),
  ),
  words: JSON_WORDS,
  async read(bytes) {
    try {
      parseScenario(bytes, 'a.json');
    } catch (error) {
      if (error.name !== 'PlainError') throw error;
    }
  },
};

export const settings = {
  samples: [
    JSON.stringify({
      position: '17',
      alsoShow: ['99'],
      language: 'fr',
      schemas: 'schémas',
      links: [{ type: 'bell-aqs', host: '0.0.0.0', port: 9110, allow: ['192.0.2.0/24', '2001:db8::/32'] }],
      map: {
        layers: [{ kind: 'roads', path: 'roads.zip' }],
        basemap: 'https://tiles.example/{z}/{x}/{y}.png',
        maxZoom: 18,
      },
    }),
  ],
  words: JSON_WORDS,
  async read(bytes) {
    try {
      parseSettings(bytes, 'settings.json');
    } catch (error) {
      if (error.name !== 'PlainError') throw error;
      assert.match(error.message, /^.{1,2000}$/);
    }
  },
};

const FIELDS = {
  Add_Number: 12,
  St_Name: 'Elm',
  DsplayName: 'North',
  FromAddr_L: 1,
  ToAddr_L: 99,
  Expire: '2040-01-01',
};

/** `readLayer` never rejects: it calls any fault of its own "unreadable", which bytes in memory cannot be. */
async function readLayers(file) {
  for (const kind of ['addresses', 'roads', 'fire']) {
    const { problems } = await gis.read(kind, file, 65_536);
    assert.deepEqual(
      problems.filter(({ cause }) => cause === 'unreadable'),
      [],
    );
  }
}

export const customerRecords = {
  samples: [customerFile([transaction(), transaction({ code: 'D' })])],
  words: ['\r', '\n', 'H', 'T', ' ', '\0', '\ufeff'],
  async read(bytes) {
    const file = readCustomerFile([bytes], bytes.length, 'PT');
    if (file.kind === 'valid') assert.match(file.at(file.count - 1), /^[ -`]{363}$/);
  },
};

export const roomAnnouncement = {
  samples: [readFileSync(new URL('../fixtures/centre-room-v1/announcement.json', import.meta.url))],
  words: JSON_WORDS,
  async read(bytes) {
    const announcement = decodeWire(announcementSchema, bytes);
    if (announcement) assert.notEqual(standingOf({ ...announcement, presence: 'live', quiet: 0 }), 'away');
  },
};

export const centreHold = {
  samples: [readFileSync(new URL('../fixtures/centre-retention-v1/hold.json', import.meta.url))],
  words: JSON_WORDS,
  async read(bytes) {
    for (const { key } of decodeWire(holdSchema, bytes)?.refs ?? [])
      assert.equal(daysAround(openedAt(key)).length, 2);
  },
};

export const geojson = {
  samples: [gis.POINT, gis.LINE, gis.POLYGON].map((shape) =>
    JSON.stringify(gis.collection(gis.feature(shape, FIELDS), gis.feature(shape, FIELDS))),
  ),
  words: JSON_WORDS,
  read: readLayers,
};

const SHAPEFILES = [
  gis.shapefile('a', 1, [gis.HERE], [FIELDS]),
  gis.shapefile('a', 3, [[[gis.HERE, gis.THERE]]], [FIELDS]),
  gis.shapefile('a', 5, [[gis.SQUARE]], [FIELDS]),
];
const BINARY_WORDS = ['\0', 'PK\x01\x02', 'PK\x05\x06', '[', 'A[', '"', ','];

export const zip = {
  samples: SHAPEFILES.flatMap((files) => [gis.zip(files), gis.zip(files, 0)]),
  words: BINARY_WORDS,
  read: readLayers,
};

/** One member is damaged before it is zipped, since the archive's checksum would keep the damage from its reader. */
function member(name) {
  return {
    samples: SHAPEFILES.map((files) => files[name]),
    words: BINARY_WORDS,
    read: (bytes) => readLayers(gis.zip({ ...SHAPEFILES[1], [name]: bytes }, 0)),
  };
}

export const shp = member('a.shp');
export const dbf = member('a.dbf');
export const prj = member('a.prj');

function plainly(read) {
  return async (bytes) => {
    try {
      read(Buffer.from(bytes));
    } catch (error) {
      if (!(error instanceof PlainError)) throw error;
    }
  };
}

export const camaSpill = {
  samples: ['KP 911 ST KP 0 5550142 ST', "kp+911+st' kp+2+st2p"],
  words: ['KP', 'ST', "'", '0', ' '],
  read: plainly((bytes) => readSpill(typedSignals(bytes.toString()))),
};

const KP_TONE = Array.from({ length: 800 }, (_, n) => 128 + 40 * (Math.sin(n * 0.864) + Math.sin(n * 1.335)));

export const trunkRecording = {
  samples: [wav.riff(wav.format({ bits: 8 }), wav.chunk('LIST', [1]), wav.chunk('data', KP_TONE))],
  words: ['\0', 'data', 'fmt '],
  read: plainly(hearRecording),
};

/** A row that was taken and could not be read back would make the search read the whole stream again, without end. */
export const catalogueRow = {
  samples: [readFileSync(new URL('../fixtures/catalogue-1/message.json', import.meta.url))],
  words: [...JSON_WORDS, '1e999', '-', 'null'],
  async read(bytes) {
    const listed = readListing('ali.calls.desk-17.2026-06-04', bytes);
    const line = listed && writeLine(listed);
    if (line) searchable(readListed(line).row);
  },
};

/** It is damaged before it is packed, since Brotli would keep most damage from the envelope's reader. */
export const journalChunk = {
  samples: [
    brotliDecompressSync(readFileSync(new URL('../fixtures/chunk-v1/2.br', import.meta.url))).subarray(
      0,
      1500,
    ),
  ],
  words: [...JSON_WORDS, '../', '-', 'null', '\n'],
  async read(bytes) {
    const chunk = await unpackChunk(
      brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } }),
    );
    if (chunk) assert.match(chunk.envelope.file, /^[\d_-]{23}$/);
  },
};

export const centreHistory = {
  samples: [readFileSync(new URL('../fixtures/centre-review-v1/read-history.json', import.meta.url))],
  words: JSON_WORDS,
  async read(bytes) {
    const answer = parseAnswer(ANSWER_SCHEMAS['read-history'], bytes);
    if (answer?.ok) for (const { at } of stepsOf(answer.value)) assert.ok(Date.parse(at));
  },
};
