/** A start with no calls. The soak times one with its large journal. */
import { launchBrowser } from '../support/browser.ts';
import { benchFolder } from './serve.ts';
import { reportStarts } from './start.ts';

using folder = benchFolder();
await using browser = await launchBrowser();
await reportStarts(browser, folder.path, 'empty journal');
