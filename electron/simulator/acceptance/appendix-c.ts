/** ESRE0062 appendix C: a scenario for each case, and what the person at the screen does with its call. */
import case000 from '../../../assets/acceptance/000.json' with { type: 'json' };
import case001 from '../../../assets/acceptance/001.json' with { type: 'json' };
import case002 from '../../../assets/acceptance/002.json' with { type: 'json' };
import case003A from '../../../assets/acceptance/003A.json' with { type: 'json' };
import case003B from '../../../assets/acceptance/003B.json' with { type: 'json' };
import case004 from '../../../assets/acceptance/004.json' with { type: 'json' };
import case005 from '../../../assets/acceptance/005.json' with { type: 'json' };
import case006 from '../../../assets/acceptance/006.json' with { type: 'json' };
import case007 from '../../../assets/acceptance/007.json' with { type: 'json' };
import case009 from '../../../assets/acceptance/009.json' with { type: 'json' };
import case010 from '../../../assets/acceptance/010.json' with { type: 'json' };
import case011 from '../../../assets/acceptance/011.json' with { type: 'json' };
import case012 from '../../../assets/acceptance/012.json' with { type: 'json' };
import case013A from '../../../assets/acceptance/013A.json' with { type: 'json' };
import case013B from '../../../assets/acceptance/013B.json' with { type: 'json' };
import case013C from '../../../assets/acceptance/013C.json' with { type: 'json' };
import case013D from '../../../assets/acceptance/013D.json' with { type: 'json' };
import case014 from '../../../assets/acceptance/014.json' with { type: 'json' };
import case015 from '../../../assets/acceptance/015.json' with { type: 'json' };
import case016 from '../../../assets/acceptance/016.json' with { type: 'json' };
import case017 from '../../../assets/acceptance/017.json' with { type: 'json' };
import case018A from '../../../assets/acceptance/018A.json' with { type: 'json' };
import case018B from '../../../assets/acceptance/018B.json' with { type: 'json' };
import case018C from '../../../assets/acceptance/018C.json' with { type: 'json' };
import case018D from '../../../assets/acceptance/018D.json' with { type: 'json' };
import case019 from '../../../assets/acceptance/019.json' with { type: 'json' };
import case020 from '../../../assets/acceptance/020.json' with { type: 'json' };
import case021 from '../../../assets/acceptance/021.json' with { type: 'json' };
import case022 from '../../../assets/acceptance/022.json' with { type: 'json' };
import case023 from '../../../assets/acceptance/023.json' with { type: 'json' };
import case024 from '../../../assets/acceptance/024.json' with { type: 'json' };
import case025 from '../../../assets/acceptance/025.json' with { type: 'json' };
import case026 from '../../../assets/acceptance/026.json' with { type: 'json' };
import case027 from '../../../assets/acceptance/027.json' with { type: 'json' };
import case028 from '../../../assets/acceptance/028.json' with { type: 'json' };
import type { Drill } from './rebid-case.ts';

/** The trial expected an error from a rebid in 022, 023, 025 and 027. BID-0013 section 8.2 forbids sending one. */
export const APPENDIX_C: readonly (Drill & { readonly id: string; readonly file: unknown })[] = [
  { id: '000', file: case000, rebids: 1, twist: 'hands-off' },
  { id: '001', file: case001, rebids: 1 },
  { id: '002', file: case002, rebids: 1 },
  { id: '003A', file: case003A, rebids: 1, twist: 'colleague' },
  { id: '003B', file: case003B, rebids: 1 },
  { id: '004', file: case004, rebids: 1, twist: 'both-links' },
  { id: '005', file: case005, rebids: 5 },
  { id: '006', file: case006, rebids: 5 },
  { id: '007', file: case007, rebids: 2, twist: 'impatient' },
  { id: '009', file: case009, rebids: 2 },
  { id: '010', file: case010, rebids: 1 },
  { id: '011', file: case011, rebids: 1 },
  { id: '012', file: case012, rebids: 1 },
  { id: '013A', file: case013A, rebids: 1 },
  { id: '013B', file: case013B, rebids: 1 },
  { id: '013C', file: case013C, rebids: 1 },
  { id: '013D', file: case013D, rebids: 1 },
  { id: '014', file: case014, rebids: 2 },
  { id: '015', file: case015, rebids: 1 },
  { id: '016', file: case016, rebids: 1 },
  { id: '017', file: case017, rebids: 1 },
  { id: '018A', file: case018A, rebids: 1 },
  { id: '018B', file: case018B, rebids: 1 },
  { id: '018C', file: case018C, rebids: 1 },
  { id: '018D', file: case018D, rebids: 1 },
  { id: '019', file: case019, rebids: 2 },
  { id: '020', file: case020, rebids: 1 },
  { id: '021', file: case021, rebids: 1 },
  { id: '022', file: case022, rebids: 0 },
  { id: '023', file: case023, rebids: 0 },
  { id: '024', file: case024, rebids: 1 },
  { id: '025', file: case025, rebids: 0 },
  { id: '026', file: case026, rebids: 1 },
  { id: '027', file: case027, rebids: 0 },
  { id: '028', file: case028, rebids: 1 },
];
