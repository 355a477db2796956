// Reads OpenAPI documents, and reduces one to what it promises to clients.
import { startServer } from "../../harness/server.mjs";
import { succeed } from "./site.mjs";

export const DOCUMENTED = new URL("../../../docs/openapi.json", import.meta.url);

/** The document of each release, which never changes again. */
export const RELEASES = new URL("../released/", import.meta.url);

/** The document of a server at the default public URL. */
export async function servedDocument() {
  const site = await startServer();
  try {
    const document = JSON.stringify(await succeed(site, "/openapi.json"));
    return JSON.parse(document.replaceAll(site.url, "http://localhost:8000"));
  } finally {
    await site.stop();
  }
}

/**
 * What a client written against `released` relies on and `current` no longer offers.
 * @param {any} released
 * @param {any} current
 */
export function brokenPromises(released, current) {
  const kept = new Set(promises(current));
  return [...new Set(promises(released))].filter((promise) => !kept.has(promise));
}

/**
 * One line for each route, parameter, status, field, type and enum value. Schemas are followed, not
 * named, so that renaming one breaks nothing.
 * @param {any} document
 */
function* promises(document) {
  /** @type {(node: any) => any} */
  const resolve = (node) =>
    node.$ref ? node.$ref.split("/").slice(1).reduce((/** @type {any} */ at, /** @type {string} */ key) => at[key], document) : node;

  /**
   * @param {string} place
   * @param {any} reference
   * @returns {Generator<string>}
   */
  function* shape(place, reference) {
    const schema = resolve(reference);
    yield place;
    for (const type of [schema.type ?? []].flat()) if (type !== "null") yield `${place} as ${type}`;
    for (const value of schema.enum ?? []) yield `${place} = ${value}`;
    for (const [name, field] of Object.entries(schema.properties ?? {})) yield* shape(`${place}.${name}`, field);
    for (const member of [schema.items, schema.additionalProperties]) if (member) yield* shape(`${place}[]`, member);
    for (const part of [schema.allOf, schema.anyOf, schema.oneOf].flatMap((parts) => parts ?? [])) yield* shape(place, part);
  }

  /**
   * @param {string} place
   * @param {any} message A request body or a response.
   */
  function* body(place, message) {
    yield place;
    for (const { schema = {} } of Object.values(resolve(message).content ?? {})) yield* shape(place, schema);
  }

  for (const [path, operations] of Object.entries(document.paths)) {
    for (const [method, { parameters = [], requestBody, responses = {} }] of Object.entries(operations)) {
      const route = `${method.toUpperCase()} ${path}`;
      yield route;
      for (const { name, schema } of parameters.map(resolve)) yield* shape(`${route} ?${name}`, schema);
      if (requestBody) yield* body(`${route} request`, requestBody);
      for (const [status, response] of Object.entries(responses)) yield* body(`${route} ${status}`, response);
    }
  }
}
