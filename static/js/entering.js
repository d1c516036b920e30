// Typing row after row, and pasting rows. Both also work without this script.
"use strict";

function focusTypingForm() {
  const form = document.querySelector("form.typing");
  if (!form) return;
  applyConditions(form);
  const first = form.querySelector("input.is-invalid, select.is-invalid, .is-invalid input") ?? form.querySelector(".control input");
  first?.focus();
}

function showUnreachable(shown) {
  const alert = document.getElementById("unreachable");
  if (alert) alert.hidden = !shown;
}

// An error page, or the sign-in page, must not replace what was typed.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id === "typing") {
    detail.shouldSwap = detail.serverResponse.includes('id="typing"');
    showUnreachable(!detail.shouldSwap);
  } else if (detail.xhr.responseURL !== location.origin + location.pathname) {
    detail.shouldSwap = false;
    location.reload();
  }
});
document.addEventListener("htmx:sendError", () => showUnreachable(true));
document.addEventListener("htmx:afterSwap", () => {
  document.querySelectorAll("form.typing").forEach(linkErrors);
  focusTypingForm();
});
window.addEventListener("DOMContentLoaded", focusTypingForm);

// A form field holds far less than a file, so a long paste travels as one.
document.addEventListener("formdata", ({ formData }) => {
  const pasted = formData.get("pasted");
  if (!pasted || pasted.length < 100000 || formData.get("file")?.name) return;
  formData.set("file", new File(["\ufeff", pasted], "貼り付け.txt"));
  formData.delete("pasted");
}, true);
