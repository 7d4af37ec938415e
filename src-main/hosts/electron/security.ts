import { app, protocol, session } from 'electron';
import { pagesFolder, readPage, securityHeaders } from '../pages.ts';

const scheme = 'grove';
export const appAddress = `${scheme}://app/`;

/** Must run before Electron is ready. */
export function secureProcess(): void {
  // An AppImage passes this where the system allows no sandbox, and by now it cannot be taken back.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  // Chromium's own requests bypass the session's filter, so no name resolves and no proxy is sought.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  protocol.registerSchemesAsPrivileged([{ scheme, privileges: { standard: true, secure: true } }]);

  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

function isPermitted(permission: string): boolean {
  return permission === 'clipboard-sanitized-write';
}

async function respond({ url }: Request): Promise<Response> {
  const page = url.startsWith(appAddress) && (await readPage(pagesFolder, new URL(url).pathname));
  if (!page) return new Response(null, { status: 404 });
  return new Response(page.bytes, { headers: { ...securityHeaders, 'Content-Type': page.type } });
}

export function secureSession(): void {
  const { defaultSession } = session;
  // Dictionaries are downloaded for each listed language, even with the checker off.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setPermissionCheckHandler((_contents, permission) => isPermitted(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(isPermitted(permission)),
  );
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => {
    const local = [appAddress, 'data:', 'blob:', 'devtools:'].some((start) =>
      url.startsWith(start),
    );
    answer({ cancel: !local });
  });
  protocol.handle(scheme, respond);
}
