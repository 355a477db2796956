// Shows times, which the server writes in UTC, in the reader's own zone and the page's language.

/**
 * @param {string} language
 * @returns {((moment: Date) => string) | undefined} Nothing for a language that the browser does not know.
 */
function formatIn(language) {
  if (/^en(-|$)/i.test(language)) {
    // The same order of day, month and year as the dates that the server writes.
    const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" });
    const hour = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });
    return (moment) => `${day.format(moment)}, ${hour.format(moment)}`;
  }
  try {
    if (Intl.DateTimeFormat.supportedLocalesOf(language).length === 0) return undefined;
  } catch {
    return undefined;
  }
  // The same digits and calendar as the dates that the server writes.
  const numbers = { numberingSystem: "latn", calendar: "gregory" };
  return new Intl.DateTimeFormat(language, { dateStyle: "long", timeStyle: "short", ...numbers }).format;
}

const format = formatIn(document.documentElement.lang);

for (const time of document.querySelectorAll("time")) {
  if (!format || !("local" in time.dataset)) continue;
  time.title = time.textContent ?? "";
  time.textContent = format(new Date(time.dateTime));
}
