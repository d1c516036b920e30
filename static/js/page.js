// What every page needs for the keyboard and for screen readers. Pages work without it.
"use strict";

const JAPANESE = /[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]/u;
const ENGLISH_WORD = /[a-z]{3}/;

// A table that is wider than the screen can be scrolled with the arrow keys.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const box = target.closest(".scroll, .formula");
    if (box.scrollWidth > box.clientWidth) {
      box.tabIndex = 0;
      box.role ??= "group";
      box.ariaLabel ??= document.body.dataset.scrolls;
    } else {
      box.removeAttribute("tabindex");
    }
  }
});

// Names and official terms stay Japanese in English pages, and need a Japanese voice.
function markJapanese() {
  if (document.documentElement.lang === "ja") return;
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    if (JAPANESE.test(data) && !ENGLISH_WORD.test(parentElement.textContent)) parentElement.lang = "ja";
  }
}

function enhance() {
  document.querySelectorAll(".scroll, .scroll > table, .formula").forEach((each) => scrollers.observe(each));
  markJapanese();
}

// A live region that arrives together with its text is not read out, so the text goes to one that stays.
function announce() {
  const text = document.querySelector("[data-announce]")?.textContent.trim() ?? "";
  const announcer = document.getElementById("announcer");
  if (announcer.textContent !== text) announcer.textContent = text;
}

const menuButton = document.querySelector(".menu-button");
menuButton?.addEventListener("click", () => {
  menuButton.ariaExpanded = menuButton.ariaExpanded !== "true";
});
document.querySelector(".masthead").addEventListener("keydown", ({ key }) => {
  if (key !== "Escape" || menuButton?.ariaExpanded !== "true") return;
  menuButton.ariaExpanded = false;
  menuButton.focus();
});

// Paper cannot be unfolded.
window.addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  folded.forEach((each) => (each.open = true));
  window.addEventListener("afterprint", () => folded.forEach((each) => (each.open = false)), { once: true });
});

document.addEventListener("htmx:afterSettle", () => {
  enhance();
  announce();
});
enhance();

// The outcome of the last action is read first, unless the page has a better place to start.
if (!location.hash && !document.querySelector("[data-focus], input[autofocus]")) {
  document.querySelector(".messages")?.focus();
}
