/** What the language has gained since Node 20. Each module leaves a working native version in place. */
import 'core-js/es/array/from-async.js';
import 'core-js/es/array-buffer/detached.js';
import 'core-js/es/array-buffer/transfer.js';
import 'core-js/es/array-buffer/transfer-to-fixed-length.js';
import 'core-js/es/iterator/index.js';
import 'core-js/es/map/group-by.js';
import 'core-js/es/object/group-by.js';
import 'core-js/es/promise/try.js';
import 'core-js/es/promise/with-resolvers.js';
import 'core-js/es/regexp/escape.js';
import 'core-js/es/set/index.js';
