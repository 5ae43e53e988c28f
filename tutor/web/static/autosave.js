// Saves a draft as the student types. Until the server has it, a copy stays in the browser.
"use strict";

for (const form of document.querySelectorAll("form[data-autosave]")) {
  const key = `unsaved:${form.dataset.autosave}:${form.dataset.owner}`;
  const boxes = [...form.querySelectorAll("input[type=text]")];
  const status = form.querySelector(".saving");
  const typed = () => JSON.stringify(Object.fromEntries(boxes.map((box) => [box.name, box.value])));
  const served = JSON.stringify(Object.fromEntries(boxes.map((box) => [box.name, box.defaultValue])));
  let saved = "unsaved" in form.dataset ? null : served;
  let sent = served;
  // Answers that came in the address are saved unasked only if they were typed in this browser.
  let isOwn = saved !== null;
  let timer;
  let busy = false;
  let handedIn = false;

  const say = (text, failed = false) => {
    status.textContent = text;
    status.classList.toggle("failed", failed);
  };
  const keepCopy = () => {
    try {
      if (typed() === saved) localStorage.removeItem(key);
      else localStorage.setItem(key, JSON.stringify({ after: [saved, sent], values: typed() }));
    } catch { /* storage is off or full: the form itself still holds the answers */ }
  };
  // Otherwise a refresh would bring them back, over whatever was typed since.
  const dropAnswersFromAddress = () => {
    if (location.search) history.replaceState(null, "", location.pathname + location.hash);
  };
  const saveIn = (milliseconds) => {
    clearTimeout(timer);
    timer = setTimeout(save, milliseconds);
  };

  async function save() {
    if (busy || handedIn || typed() === saved) return;
    busy = true;
    sent = typed();
    let wait = 0;
    try {
      const response = await fetch(form.dataset.autosave, {
        method: "POST",
        body: new URLSearchParams(new FormData(form)),
        headers: { Accept: "application/json" },
        keepalive: true,
      });
      const reply = await response.json();
      if (response.ok) {
        saved = sent;
        dropAnswersFromAddress();
        form.elements.base.value = new URLSearchParams(JSON.parse(sent)).toString();
        const done = reply.merged ? "Draft saved, with answers from another tab. Reload to see them." : "Draft saved.";
        say(reply.in_time ? done : "Saved for your instructor, but too late to be marked.", !reply.in_time);
      } else {
        wait = 15000;
        const signedOut = [400, 401].includes(response.status);
        say(signedOut ? "Your session has ended. Press Save draft to sign in and keep these answers." : reply.error.message, true);
      }
    } catch {
      wait = 5000;
      say("No connection. Your answers are kept in this browser, and will be saved when it returns.", true);
    }
    busy = false;
    keepCopy();
    saveIn(wait);
  }

  try {
    const copy = JSON.parse(localStorage.getItem(key));
    // A copy is newer only if the server still holds what it was typed on top of.
    if (copy?.after.includes(served) || copy?.values === served) {
      isOwn = true;
      const values = JSON.parse(copy.values);
      for (const box of boxes) {
        box.value = values[box.name] ?? box.value;
        if (box.value !== box.defaultValue) box.dispatchEvent(new Event("input", { bubbles: true }));
      }
    }
  } catch { /* no copy to restore */ }
  if (saved !== null) {
    dropAnswersFromAddress();
    keepCopy();
  }
  if (isOwn) save();

  form.addEventListener("input", () => {
    handedIn = false;
    isOwn = true;
    keepCopy();
    say("Saving…");
    if (typed() === saved) say("Draft saved.");
    saveIn(800);
  });
  form.addEventListener("submit", () => { handedIn = true; });
  document.addEventListener("visibilitychange", () => { if (isOwn) save(); });

  // Enter goes to the next box, as in a spreadsheet.
  boxes.forEach((box, place) => box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    (boxes[place + 1] ?? form.querySelector("button.primary")).focus();
  }));
}
