// Underlines the first use of each term that the server has listed, and opens its explanation.

const list = document.querySelector(".page-terms");
const note = document.querySelector(".term-note");
const pattern = new RegExp(list.dataset.pattern, "gi");
// Cells hold what people typed, except in a result and its working.
const UNREAD = `${list.dataset.unread}, :is(td, dd):not(.figures *, .terms *), [hidden]:not([data-when])`;
// Fields that a choice hides have their own marks, but a long form must not repeat them endlessly.
const MOST_REPEATS = 3;
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

const entries = new Map(
  [...list.querySelectorAll("[data-forms]")].flatMap((entry) => entry.dataset.forms.split("|").map((form) => [form, entry])),
);
const hiders = new Map([...entries.values()].map((entry) => [entry, []]));
let opened;

// Not if an earlier mark is in sight whenever this place is.
function claim(entry, element) {
  const earlier = hiders.get(entry);
  if (earlier.length >= MOST_REPEATS || earlier.some((hider) => hider.contains(element))) return false;
  earlier.push(element.closest("details, [data-when], main"));
  return true;
}

function newMark(entry) {
  const mark = Object.assign(document.createElement("dfn"), { className: "term", tabIndex: -1 });
  mark.setAttribute("aria-describedby", entry.id);
  return mark;
}

// A tap on an option must choose it, so its terms are repeated under the field.
function markUnder(field, entry, word) {
  if (!field.lastElementChild.matches(".option-terms")) {
    field.append(Object.assign(document.createElement("div"), { className: "option-terms" }));
  }
  field.lastElementChild.appendChild(newMark(entry)).append(word);
}

function markIn(text) {
  const parent = text.parentElement;
  const script = text.nextSibling?.matches?.("sub, sup") ? text.nextSibling : null; // as in tCO₂
  const uses = [...(text.data + (script?.textContent ?? "")).matchAll(pattern)];
  if (!uses.length || parent.closest(UNREAD)) return;
  // A phone keeps some column headers for screen readers only.
  if (getComputedStyle(parent.closest("th") ?? parent).clipPath !== "none") return;
  const isOption = ["radio", "checkbox"].includes(parent.closest("label")?.control?.type);
  const field = parent.closest("[id^=div_id_], fieldset");
  // In a flex or grid box, a mark would become a column of its own.
  if (isOption ? !field : /flex|grid/.test(getComputedStyle(parent).display)) return;

  const ranges = [];
  for (const { 0: word, index } of uses) {
    const entry = entries.get(word.toLowerCase());
    if (!entry || index >= text.length || !claim(entry, parent)) continue;
    if (isOption) {
      markUnder(field, entry, word);
      continue;
    }
    const range = new Range();
    range.setStart(text, index);
    index + word.length > text.length ? range.setEndAfter(script) : range.setEnd(text, index + word.length);
    ranges.unshift([range, entry]);
  }
  ranges.forEach(([range, entry]) => range.surroundContents(newMark(entry)));
}

const marksInSight = () => [...document.querySelectorAll("dfn.term")].filter((mark) => mark.checkVisibility());

// All the marks of a page are one tab stop, and the arrow keys move between them.
function stopAt(mark) {
  document.querySelectorAll("dfn.term").forEach((each) => (each.tabIndex = each === mark ? 0 : -1));
}

function open(mark) {
  opened?.classList.remove("opened");
  opened = mark;
  mark.classList.add("opened");
  const entry = document.getElementById(mark.getAttribute("aria-describedby"));
  note.firstElementChild.replaceChildren(...entry.cloneNode(true).children);
  stopAt(mark);
  mark.focus();
  note.togglePopover(true);
  note.focus({ preventScroll: true });
}

function close() {
  note.hidePopover();
  opened.focus();
}

const texts = [];
const walker = document.createTreeWalker(document.querySelector("main"), NodeFilter.SHOW_TEXT);
while (walker.nextNode()) if (walker.currentNode.data.trim()) texts.push(walker.currentNode);
texts.forEach(markIn);
stopAt(marksInSight()[0]);
// A choice or a fold may have hidden the stop.
for (const type of ["change", "toggle"]) {
  document.querySelector("main").addEventListener(type, () => setTimeout(() => stopAt(marksInSight()[0])), true);
}

document.addEventListener("click", (event) => {
  const mark = event.target.closest("dfn.term");
  if (!mark) return;
  event.preventDefault(); // a label would pass the click on to its field
  open(mark);
});
note.querySelector("button").addEventListener("click", close);
document.addEventListener("keydown", (event) => {
  const inNote = note.contains(event.target);
  const mark = inNote ? opened : event.target.closest("dfn.term");
  if (!mark || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.key in STEPS) {
    const marks = marksInSight();
    open(marks.at((marks.indexOf(mark) + STEPS[event.key]) % marks.length));
  } else if (inNote && ["Escape", "Tab"].includes(event.key)) {
    close();
  } else if (!inNote && ["Enter", " "].includes(event.key)) {
    open(mark);
  } else {
    return;
  }
  event.preventDefault();
});
