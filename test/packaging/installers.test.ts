/** The installers' inputs, put through as much of electron-builder as runs without WiX, NSIS or fpm. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { XmlDocument } from 'libxml2-wasm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { afterPack } from '../../packaging/add-command.ts';
import { msiProjectCreated } from '../../packaging/windows/extend-msi.ts';
import { ROOT } from '../support/build.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const require = createRequire(import.meta.url);
const { Arch, Packager, WinPackager } = require('app-builder-lib');
const { getConfig, validateConfiguration } = require('app-builder-lib/out/util/config/config');
const { getEffectiveOptions } = require('app-builder-lib/out/options/CommonWindowsInstallerConfiguration');
const MsiTarget = require('app-builder-lib/out/targets/MsiTarget').default;

const config = await getConfig(ROOT, null, null);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');

describe('the configuration', () => {
  it("fits electron-builder's schema, which would catch a misspelt key", async () => {
    await validateConfiguration(config, {});
    await expect(validateConfiguration({ ...config, msi: { perMachin: true } }, {})).rejects.toThrow('msi');
  });

  it('names only files that exist', () => {
    const paths = JSON.stringify(config).match(/(packaging|assets)\/[\w/.-]+/g);
    expect(paths).toContain('packaging/linux/before-install.sh');
    expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
  });

  it('keeps the identity by which NSIS finds an installation, and macros that its templates insert', () => {
    expect(config.nsis).toMatchObject({ guid: '0d8e7a41-5c26-4b93-9f17-c3a6e2b45d88', perMachine: true });
    const templates = ['installSection', 'uninstaller']
      .map((name) => read(`node_modules/app-builder-lib/templates/nsis/${name}.nsh`))
      .join('');
    const macros = read(config.nsis.include).match(/(?<=^!macro )\w+/gm);
    expect(macros).toHaveLength(2);
    for (const macro of macros) expect(templates).toMatch(new RegExp(`!insertmacro ${macro}\\s`));
  });

  it('refuses an installer whose command would get the wrong Node', () => {
    const context = { electronPlatformName: 'win32', arch: Arch.ia32, targets: [{ name: 'msi' }] };
    expect(() => afterPack(context)).toThrow('Build the win32 ia32 package on win32 ia32');
  });
});

describe('the WiX project', () => {
  async function projectOfBuilder(folder) {
    const info = new Packager({ projectDir: ROOT });
    await info.validateConfig();
    const packager = new WinPackager(info);
    // Converting the icon would download a tool.
    packager.getIconPath = async () => 'icon.ico';
    const target = new MsiTarget(packager, folder);
    writeFileSync(join(folder, 'ALI Console.exe'), '');
    return target.writeManifest(folder, Arch.x64, getEffectiveOptions(target.options, packager));
  }

  it('is per-machine under the fixed upgrade code, and our additions refer only to what it has', async () => {
    const folder = scratchFolder();
    const file = join(folder, 'project.wxs');
    writeFileSync(file, await projectOfBuilder(folder));
    msiProjectCreated(file);
    const project = XmlDocument.fromBuffer(readFileSync(file));
    onTestFinished(() => project.dispose());
    const all = (path) =>
      project.find(path, { w: 'http://wixtoolset.org/schemas/v4/wxs' }).map(({ content }) => content);

    expect(all('//w:Product/@UpgradeCode')).toEqual(['6B1F4C52-93D7-4E0A-A8C4-2F5D7E19B630']);
    expect(all('//w:Property[@Id="ALLUSERS"]/@Value')).toEqual(['1']);
    expect(all('//w:Directory/@Id')).toEqual(expect.arrayContaining(all('//@Directory')));
    expect(all('//w:Custom/@Action').sort()).toEqual(['Configure', 'Unconfigure']);
    expect(all('//w:Product/w:CustomAction[@Impersonate="no"]/@Id')).toEqual(['Configure', 'Unconfigure']);
    const [program] = all('//w:File[@Id="mainExecutable"]/@Name');
    expect(all('//w:RegistryValue/@Value')).toEqual([`"[APPLICATIONFOLDER]${program}"`]);
    expect(read('packaging/windows/configure.cmd')).toContain(`..\\${program}"`);
  });

  it('stops the build when the template has changed, and is never left without our additions', () => {
    const file = join(scratchFolder(), 'project.wxs');
    writeFileSync(file, '<Wix><Package/></Wix>');
    expect(() => msiProjectCreated(file)).toThrow('new template');
  });
});
