// Sends the form that takes an answer to an app, so that only a browser without scripts needs the button.
import { find } from "./dom.js";

find(document, "form", HTMLFormElement).requestSubmit();
