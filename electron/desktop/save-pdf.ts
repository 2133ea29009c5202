/** Saves the sheet that the page has laid out as a PDF, without ever getting in the way of a call. */
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { app, type BrowserWindow, dialog } from 'electron';
import type { Backend, SaveOutcome } from '../../shared/bridge/bridge.ts';
import type { Undo } from '../../shared/time.ts';
import { bringForward } from './window.ts';

export interface PdfSaver {
  /** Takes the PDF, so that the page can put its sheet away before anyone is asked anything. */
  make(): Promise<boolean>;
  /** Asks where to keep the PDF that was last made. */
  save(name: unknown): Promise<SaveOutcome>;
}

/** The page suggests a name, and can choose no folder. */
function fileName(name: unknown): string {
  const plain = typeof name === 'string' ? name.replace(/[^\p{L}\p{N}-]+/gu, '-').slice(0, 100) : '';
  return `${plain || 'report'}.pdf`;
}

/** Nothing can close a save dialog, so a call that takes the screen puts the console in front of it. */
function raiseOnCall(window: BrowserWindow, backend: Backend): Undo {
  return backend.subscribe((event) => {
    if (event.type !== 'patch' || !event.patch.rest.onScreen || window.isDestroyed()) return;
    bringForward(window);
    window.moveTop();
  });
}

export function pdfSaver(window: BrowserWindow, backend: Backend): PdfSaver {
  let made: Buffer | undefined;
  return {
    async make(): Promise<boolean> {
      made = await window.webContents
        .printToPDF({ pageSize: 'Letter', generateTaggedPDF: true })
        .catch(() => undefined);
      return made !== undefined;
    },

    async save(name: unknown): Promise<SaveOutcome> {
      const pdf = made;
      made = undefined;
      if (!pdf) return 'unsaved';
      const stopRaising = raiseOnCall(window, backend);
      try {
        // Given the window, the dialog would be modal: always above the console, and locking it.
        const { canceled, filePath } = await dialog.showSaveDialog({
          defaultPath: join(app.getPath('documents'), fileName(name)),
          filters: [{ name: 'PDF', extensions: ['pdf'] }],
          properties: ['showOverwriteConfirmation', 'dontAddToRecent'],
        });
        if (canceled) return 'cancelled';
        await writeFile(filePath, pdf, { mode: 0o600 });
        return 'saved';
      } catch {
        return 'unsaved';
      } finally {
        stopRaising();
      }
    },
  };
}
