// A second click would spend a code or a link twice, and show only the refusal of the second try.

/** After this, a player who has stopped the page from loading can send the form again. */
const PATIENCE_MS = 5000;

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || form.method !== "post" || event.defaultPrevented) return;
  if ("sending" in form.dataset) return event.preventDefault();
  form.dataset.sending = "";
  const release = () => delete form.dataset.sending;
  window.setTimeout(release, PATIENCE_MS);
  window.addEventListener("pageshow", release, { once: true });
});
