// A release build of Godot does not warn of untyped declarations, so this looks for them.

/**
 * The variables, constants, loop variables, parameters and functions that have no type, written or inferred.
 * @param {string} source GDScript.
 */
export function untypedIn(source) {
  const code = source.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|#.*/g, "");
  const found = [...code.matchAll(/\b(?:var|const|for) (\w+)\b(?!\s*:)/g)].map(([, name]) => name);
  const signatures = /\b(func|signal) ?(\w*)\(((?:[^()]|\([^()]*\))*)\)( ->)?/g;
  for (const [, keyword, name, parameters, arrow] of code.matchAll(signatures)) {
    if (keyword === "func" && !arrow) found.push(`${name}()`);
    const each = parameters.replace(/\(.*?\)|\[.*?\]|\{.*?\}/g, "").split(",");
    found.push(...each.map((text) => text.trim()).filter((text) => text && !/^\w+\s*:/.test(text)));
  }
  return found;
}
