// How one input looks: its name, verdict, progress and digests.

import { encode } from "../dist/encoding.js";

function clone(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

/** A screen reader announces a live region whenever its text is set. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export class Row {
  element = clone("result");
  #title;
  /** The line of each digest. It is kept, so that its button keeps the focus. */
  #lines = new Map();

  /** `actions` has a function for each button: `remove`, `cancel` and `retry`. */
  constructor(title, actions) {
    this.#title = this.#part("h2").textContent = title;
    this.element.setAttribute("aria-label", title);
    this.#part("progress").setAttribute("aria-label", `Progress of ${title}`);
    for (const [name, action] of Object.entries(actions)) {
      const button = this.#part(`.${name}`);
      button.setAttribute("aria-label", `${button.textContent}: ${title}`);
      // The second click of a double click, or a key that is held down, would
      // press the button that has taken this one's place or focus.
      button.onclick = ({ detail }) => detail < 2 && action();
      button.onkeydown = ({ key, repeat }) => !(repeat && key === "Enter");
    }
  }

  /** Moves the focus to the Remove button, without scrolling. */
  focus() {
    this.#part(".remove").focus({ preventScroll: true });
  }

  /** Shows a bar and Cancel while there is a `share` that is done. */
  showStatus(text, { share, canRetry = false } = {}) {
    const focused = document.activeElement;
    const [cancel, retry] = [this.#part(".cancel"), this.#part(".retry")];
    setText(this.#part(".status"), text);
    this.#part("progress").value = share ?? 0;
    cancel.hidden = this.#part(".busy").hidden = share === undefined;
    retry.hidden = !canRetry;
    // A button that is hidden would drop the focus.
    if ([cancel, retry].includes(focused) && focused.hidden) {
      const next = [cancel, retry].find(({ hidden }) => !hidden);
      (next ?? this.element).focus({ preventScroll: true });
    }
  }

  /** `kind` is "match", "mismatch" or "unknown". */
  showVerdict(kind = "unknown", text = "") {
    this.#part(".verdict").className = `verdict ${kind}`;
    setText(this.#part(".verdict"), text);
  }

  /** Shows these pairs of a name and a digest, and no others. */
  showDigests(pairs) {
    for (const [name, line] of this.#lines) {
      if (pairs.some(([shown]) => shown === name)) continue;
      line.remove();
      this.#lines.delete(name);
    }
    for (const [name, digest] of pairs) {
      if (!this.#lines.has(name)) this.#addLine(name);
      setText(this.#lines.get(name).querySelector("dd"), encode(digest, "hex"));
    }
  }

  #addLine(name) {
    const line = clone("digest");
    const [label, button, digest] = line.querySelectorAll("span, button, dd");
    label.textContent = name;
    const say = (word) => {
      button.textContent = word;
      button.setAttribute("aria-label", `${word} ${name}: ${this.#title}`);
    };
    say("Copy");
    button.onclick = async () => {
      try {
        await navigator.clipboard.writeText(digest.textContent);
        say("Copied");
      } catch {
        getSelection().selectAllChildren(digest);
        say("Selected");
      }
      setTimeout(say, 2000, "Copy");
    };
    this.#lines.set(name, line);
    this.#part("dl").append(line);
  }

  #part(selector) {
    return this.element.querySelector(selector);
  }
}
