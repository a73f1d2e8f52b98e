/**
 * A tab in a new profile that Playwright leaves alone. In its own tabs it records every response, which decodes the
 * whole file a second time, and holds each new worker until it has attached. No user's browser does either.
 */
export async function withBareTab(browser, use) {
  const root = await browser.newBrowserCDPSession();
  const { browserContextId } = await root.send("Target.createBrowserContext");
  const window = { url: "about:blank", browserContextId, newWindow: true, width: 1440, height: 900 };
  const { sessionId } = await root.send("Target.attachToTarget", await root.send("Target.createTarget", window));
  const waiting = [];
  root.on("Target.receivedMessageFromTarget", ({ message }) => {
    const reply = JSON.parse(message);
    waiting[reply.id]?.(reply);
  });
  const send = async (method, params) => {
    const { result, error } = await new Promise((resolve, reject) => {
      const message = JSON.stringify({ id: waiting.push(resolve) - 1, method, params });
      root.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  };
  try {
    await send("Page.enable");
    return await use({
      addInitScript: (script) => send("Page.addScriptToEvaluateOnNewDocument", { source: `(${script})()` }),
      goto: (url) => send("Page.navigate", { url }),
      evaluate: async (script) =>
        (await send("Runtime.evaluate", { expression: `(${script})()`, returnByValue: true, awaitPromise: true }))
          .result.value,
    });
  } finally {
    await root.send("Target.disposeBrowserContext", { browserContextId });
    await root.detach();
  }
}
