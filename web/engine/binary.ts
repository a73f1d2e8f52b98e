/** In the page's build this stands in for the package's own copy of the module, which the page sends to each worker. */
export const base64 = new Promise<string>((resolve) => {
  addEventListener("message", ({ data }: MessageEvent<{ engine?: string }>) => {
    if (!data.engine) return;
    postMessage({ isUnderWay: true });
    resolve(data.engine);
  });
});
