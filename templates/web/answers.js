// Saves or marks while the student types, and counts down. The form works without this.
"use strict";
const form = document.querySelector("form[data-send]");
const fields = [...form.querySelectorAll(".field input, .field select")];
const statusLine = document.getElementById("status");
const left = document.getElementById("left");
const marking = "marks" in form.dataset;
const body = () => new URLSearchParams(new FormData(form));
let timer, sending = null, unsent = false, leaving = false, typingIn = null, deadline = null;

function show(id, content, kind, property) {
  const element = document.getElementById(id);
  if (element.shown !== content) element[property] = element.shown = content;
  element.dataset.kind = kind;
}

function apply(reply) {
  for (const [name, [text, kind]] of Object.entries(reply.read ?? {})) show(`read-${name}`, text, kind, "textContent");
  for (const [name, [html, kind]] of Object.entries(reply.verdicts ?? {})) {
    // A half-typed number gets no verdict.
    show(`verdict-${name}`, name === typingIn ? "" : html, kind, "innerHTML");
  }
  if (!(marking && typingIn)) statusLine.textContent = reply.status;
  statusLine.classList.remove("offline");
  if ("seconds_left" in reply) countFrom(reply.seconds_left);
}

// One request at a time, so that an older draft cannot overtake a newer one or the submission.
function send() {
  if (sending || leaving || !unsent) return;
  unsent = false;
  let pause = 300;
  sending = fetch(form.dataset.send, { method: "POST", body: body(), signal: AbortSignal.timeout?.(15000) })
    .then((response) => (response.ok ? response.json() : Promise.reject(response.status)))
    .then((reply) => unsent || apply(reply))
    .catch(() => {
      unsent = true;
      pause = 4000;
      statusLine.textContent = form.dataset.offline;
      statusLine.classList.add("offline");
    })
    .finally(() => {
      sending = null;
      if (unsent) schedule(pause);
    });
}

function schedule(pause) {
  unsent = true;
  clearTimeout(timer);
  timer = setTimeout(send, pause);
}

form.addEventListener("input", (event) => {
  leaving = false;
  typingIn = event.target.name;
  if (!marking && !statusLine.classList.contains("offline")) statusLine.textContent = form.dataset.changed;
  schedule(700);
});

function finished() {
  if (typingIn) schedule(0);
  typingIn = null;
}
form.addEventListener("change", finished);
form.addEventListener("focusout", finished);

// Enter goes on to the next field. It never hands in.
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".field input")) return;
  event.preventDefault();
  finished();
  fields[fields.indexOf(event.target) + 1]?.focus();
});

form.addEventListener("submit", (event) => {
  const wait = sending && !leaving;
  leaving = true;
  if (!wait) return;
  event.preventDefault();
  const patience = new Promise((resolve) => setTimeout(resolve, 1500));
  Promise.race([sending, patience]).then(() => form.requestSubmit(event.submitter));
});

document.addEventListener("visibilitychange", () => {
  if (document.hidden && unsent && !leaving && !marking) navigator.sendBeacon(form.dataset.send, body());
});
addEventListener("pageshow", () => (leaving = false));

// From the server's count of seconds, so the device's clock may be wrong.
function countFrom(seconds) {
  deadline = seconds === null ? null : Date.now() + 1000 * seconds;
  tick();
}

function tick() {
  const seconds = deadline === null ? Infinity : Math.max(0, Math.round((deadline - Date.now()) / 1000));
  const two = (n) => String(Math.floor(n)).padStart(2, "0");
  const clock = `${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`;
  left.textContent = seconds < 86400 ? `${left.dataset.label} ${clock}` : "";
  left.classList.toggle("soon", seconds < 300);
  document.getElementById("passed")?.toggleAttribute("hidden", seconds > 0);
}

if (left) {
  countFrom(left.dataset.seconds === "" ? null : Number(left.dataset.seconds));
  setInterval(tick, 1000);
}
form.classList.add("scripted");
