// Shows times, which the server writes in UTC, in the reader's own zone.

const format = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

for (const time of document.querySelectorAll("time")) {
  if (!("local" in time.dataset)) continue;
  time.title = time.textContent ?? "";
  time.textContent = format.format(new Date(time.dateTime));
}
