// Shows only the fields that the choices so far call for. The server applies the same conditions,
// so without scripts every field is visible and the needless ones are ignored.
"use strict";

function choiceOf(form, name) {
  const input = form.elements.namedItem(name);
  const first = input instanceof RadioNodeList ? input[0] : input;
  if (!first || first.closest("[data-when][hidden]")) return null;
  return first.type === "checkbox" ? first.checked : input.value || null;
}

function applyConditions(form) {
  // In document order, because a hidden choice decides nothing further down.
  for (const control of form.querySelectorAll("[data-when]")) {
    control.hidden = !JSON.parse(control.dataset.when).every(
      ({ name, values, negated }) => values.includes(choiceOf(form, name)) !== negated,
    );
  }
}

function fillGridFactor(list) {
  if (!list.value) return;
  const inputs = list.form.elements;
  inputs.namedItem(list.dataset.fills).value = list.value;
  inputs.namedItem(`${list.dataset.fills}-unit`).value = "kgCO2/kWh";
  const source = inputs.namedItem("grid_factor_source");
  if (!source) return;
  const picked = [...list.form.querySelectorAll("[data-fills]")].filter((each) => each.value);
  const texts = picked.map((each) => each.selectedOptions[0].text);
  // With several years, the sources of those picked earlier are kept.
  const earlier = list.form.querySelectorAll("[data-fills]").length > 1 ? source.value.split("、").filter(Boolean) : [];
  source.value = [...new Set([...earlier, ...texts])].join("、");
}

function textOf(element) {
  return element?.textContent.replace("*", "").trim();
}

// Ties each error to its input, and lists it in the form's summary as a link that leads there.
function linkErrors(form) {
  const summary = form.querySelector(".alert-danger[data-focus]");
  const list = Object.assign(document.createElement("ul"), { className: "error-links" });
  form.querySelectorAll(".invalid-feedback").forEach((error, number) => {
    const field = error.closest("[id^='div_'], fieldset") ?? error.parentElement;
    const input = field.querySelector("input:not([type='hidden']), select, textarea, button");
    if (!input || input.closest("[hidden]")) return;
    error.id ||= `error-${number}`;
    input.id ||= `${error.id}-input`;
    const descriptions = new Set(input.getAttribute("aria-describedby")?.split(" ")).add(error.id);
    input.setAttribute("aria-describedby", [...descriptions].join(" "));

    const names = [field.closest(".record-row")?.ariaLabel, textOf(field.querySelector("legend, label"))];
    const name = names.filter((each) => each && !textOf(error).includes(each)).join(" / ");
    const link = Object.assign(document.createElement("a"), { href: `#${input.id}` });
    link.textContent = [name, textOf(error)].filter(Boolean).join(": ");
    link.addEventListener("click", (event) => {
      event.preventDefault();
      input.closest("details")?.setAttribute("open", "");
      input.focus();
    });
    list.appendChild(document.createElement("li")).append(link);
  });
  if (list.children.length) summary?.append(list);
}

document.addEventListener("change", ({ target }) => {
  if (target.dataset.fills) fillGridFactor(target);
  if (target.form) applyConditions(target.form);
});

// A second click would repeat the action. The pause is short, because a download leaves the page in place.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.dataset.sent) event.preventDefault();
  form.dataset.sent = "yes";
  setTimeout(() => delete form.dataset.sent, 1500);
});

window.addEventListener("pageshow", () => document.querySelectorAll("form").forEach(applyConditions));
document.querySelectorAll("form").forEach(applyConditions);
document.querySelectorAll("form").forEach(linkErrors);
document.querySelector("[data-focus]")?.focus();
