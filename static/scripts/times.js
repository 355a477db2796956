// Shows times, which the server writes in UTC, in the reader's own zone.

// The same order of day, month and year as the dates that the server writes.
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long" });
const hour = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });

for (const time of document.querySelectorAll("time")) {
  if (!("local" in time.dataset)) continue;
  time.title = time.textContent ?? "";
  const moment = new Date(time.dateTime);
  time.textContent = `${day.format(moment)}, ${hour.format(moment)}`;
}
