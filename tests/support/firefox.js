// Real Firefox, for tests and benchmarks. It is driven by Puppeteer, since Playwright needs a patched build.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';

const NAMES = ['firefox-esr', 'firefox', 'firefox.exe'];

/** Pages come from 127.0.0.1, so no name needs looking up. The rest stops Firefox from trying. */
const QUIET = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.region.update.enabled': false,
  'browser.safebrowsing.update.enabled': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'toolkit.telemetry.enabled': false,
};

/** The executable, or `undefined` if there is none. */
export function findFirefox() {
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (process.env.FIREFOX ? [process.env.FIREFOX] : onPath).find(existsSync);
}

/** A Puppeteer `Browser`, with `prefs` set as in about:config. */
export function launchFirefox(prefs = {}) {
  const executablePath = findFirefox();
  if (!executablePath) throw new Error('Firefox is not on PATH. Install it, or set FIREFOX to its executable.');
  // Release builds ignore `services.settings.server` without this variable.
  const env = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };
  return launch({ browser: 'firefox', executablePath, env, extraPrefsFirefox: { ...QUIET, ...prefs } });
}
