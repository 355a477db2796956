// A provider's button is a link, so "Keep me signed in" has to be put into its address.
import { find } from "./dom.js";

const remember = find(document, "input[type=checkbox][name=remember]", HTMLInputElement);

function updateLinks() {
  for (const link of document.querySelectorAll("a[data-provider]")) {
    const address = new URL(link.getAttribute("href") ?? "");
    if (remember.checked) address.searchParams.set("remember", "true");
    else address.searchParams.delete("remember");
    link.setAttribute("href", address.href);
  }
}

remember.addEventListener("change", updateLinks);
// The browser may have restored the box after a reload or the back button.
window.addEventListener("pageshow", updateLinks);
