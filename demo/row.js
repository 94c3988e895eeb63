// How one input looks: its name, verdict, progress and digests.

import { encode } from "../dist/encoding.js";

function clone(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

/** A screen reader repeats a live text whenever it is set. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export class Row {
  element = clone("result");
  button = this.#part("button");
  /** The line of each digest. It is kept, so that its button keeps the focus. */
  #lines = new Map();

  constructor(title, press) {
    this.#part("h2").textContent = title;
    // The second click of a double click, or a key that is held down, would land
    // on Remove where Cancel was, or on the next row.
    this.button.onclick = ({ detail }) => detail < 2 && press();
    this.button.onkeydown = ({ key, repeat }) => !(repeat && key === "Enter");
  }

  /** Shows a bar and Cancel while there is a `share` that is done. */
  showStatus(text, share) {
    const isBusy = share !== undefined;
    setText(this.#part(".status"), text);
    setText(this.button, isBusy ? "Cancel" : "Remove");
    Object.assign(this.#part("progress"), {
      hidden: !isBusy,
      value: share ?? 0,
    });
  }

  /** `kind` is "match", "mismatch" or "unknown". */
  showVerdict(kind = "", text = "") {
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
      button.setAttribute("aria-label", `${word} ${name}`);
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
