// Runs a project in Godot's web build, in headless Chromium.
import { readFile } from "node:fs/promises";

import { launchBrowser } from "../../harness/browser.mjs";
import { listen } from "../stage/listen.mjs";

const GENERATED = "@ringozz/godot-web-wasm32/gen";
const BUILD = `${GENERATED}/godot.web.template_release.wasm32.nothreads`;
/** @type {Record<string, string>} */
const ASSETS = {
  "/godot.js": `${BUILD}.js`,
  "/godot.wasm": `${BUILD}.wasm`,
  "/godot.audio.worklet.js": `${GENERATED}/audio.worklet.js`,
  "/godot.audio.position.worklet.js": `${GENERATED}/audio.position.worklet.js`,
  "/emnapi.js": "@emnapi/runtime/dist/emnapi.mjs",
};
const PAGE = '<!doctype html><body style="margin:0;overflow:hidden"><canvas id="canvas" tabindex="0" style="outline:0"></canvas>';

/** @type {import("./engine.mjs").Start} */
export async function startWeb(files, hear) {
  const browser = await launchBrowser(["--disable-gpu"]);
  const site = await listen(async ({ url = "" }, response) => {
    if (!ASSETS[url]) return response.writeHead(200, { "Content-Type": "text/html" }).end(PAGE);
    const content = await readFile(new URL(`../../../node_modules/${ASSETS[url]}`, import.meta.url));
    response.writeHead(200, { "Content-Type": url.endsWith(".js") ? "text/javascript" : "application/wasm" }).end(content);
  });
  const page = await browser.newPage({ viewport: { width: 960, height: 680 } });
  page.on("console", (message) => hear(message.text()));
  return {
    ended: new Promise((end) => {
      page.on("pageerror", (error) => end(`the engine crashed: ${error.stack}`));
      page.on("crash", () => end("the page crashed"));
      page
        .goto(site.url)
        .then(() => page.evaluate(boot, [...files]))
        .catch((error) => end(`the engine failed: ${error}`));
    }),
    screenshot: (path) => page.screenshot({ path }),
    async stop() {
      site.stop();
      await browser.close();
    },
  };
}

/**
 * Runs in the page. This build has no loop of its own.
 * @param {[string, string][]} files
 */
async function boot(files) {
  const [godotJs, emnapiJs] = await Promise.all(["/godot.js", "/emnapi.js"].map((path) => import(path)));
  const canvas = document.querySelector("canvas");
  /** @param {string} name */
  const locateFile = (name) => (name.endsWith(".wasm") ? "/godot.wasm" : name);
  const engine = await godotJs.default({ canvas, locateFile });
  engine.initConfig({ canvas, canvasResizePolicy: 2 });
  for (const [name, content] of files) engine.copyToFS(`/${name}`, new TextEncoder().encode(content));
  const context = emnapiJs.getDefaultContext();
  const api = engine.emnapiInit({ context });
  context.openScope();
  const godot = api.getGodot();

  // Reading an answer and sending the next request take several frames. Those come at once, and the rest at leisure.
  let hurried = 0;
  let wake = () => {};
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => wake();
  const fetchPlainly = window.fetch;
  window.fetch = (...request) =>
    fetchPlainly(...request).finally(() => {
      hurried = 10;
      wake();
    });
  while (!api._C(godot, api._S("iteration"))) {
    await new Promise((next) => {
      wake = () => next(null);
      if (hurried-- > 0) port2.postMessage(null);
      else setTimeout(wake, 12);
    });
  }
}
