// Uses the demo from inside its page, in browsers that the tests cannot control.
// It runs before the page's own script, and reports to the page around the frame.

// deno-lint-ignore no-unused-vars -- demo_check.ts appends the call.
function drive({ files, expected }) {
  const report = (message) => parent.postMessage(message, "*");
  addEventListener("error", ({ message }) => report({ error: message }));
  addEventListener(
    "unhandledrejection",
    ({ reason }) => report({ error: `${reason}` }),
  );

  let workerReplies = 0;
  globalThis.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      this.addEventListener("message", () => workerReplies++);
    }
  };

  function reportWhenDone() {
    const rows = [...document.querySelectorAll("li")].map((row) =>
      ["h2", ".verdict", "dd"].map((part) =>
        row.querySelector(part)?.textContent
      )
    );
    const isBusy = document.querySelector(".busy:not([hidden])") ||
      rows.some(([, verdict]) => verdict.endsWith("…"));
    if (isBusy) setTimeout(reportWhenDone, 20);
    else report({ rows, workerReplies });
  }

  addEventListener("load", () => {
    const field = document.getElementById("expected");
    field.value = expected;
    field.dispatchEvent(new Event("input"));
    const chosen = new DataTransfer();
    for (const name in files) chosen.items.add(new File([files[name]], name));
    const picker = document.getElementById("files");
    picker.files = chosen.files;
    picker.dispatchEvent(new Event("change"));
    reportWhenDone();
  });
}
