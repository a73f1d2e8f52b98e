import { pathTo } from "../support.js";

// Makes the README's picture.
await import("../../web/scripts/build.js");
const { launch, settled, withPage } = await import("./support.js");
const browser = await launch();
await withPage(
  browser,
  async (page) => {
    await settled(page);
    await page.screenshot({ path: pathTo("../docs/screenshot.png") });
  },
  { viewport: { width: 1440, height: 880 } },
);
await browser.close();
