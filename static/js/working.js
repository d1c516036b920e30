// Unfolds the working for a link into it, which not every browser does by itself.
"use strict";

function unfoldTarget() {
  const target = document.getElementById(location.hash.slice(1));
  const fold = target?.closest("details:not([open])");
  if (!fold) return;
  fold.open = true;
  target.scrollIntoView();
}

window.addEventListener("hashchange", unfoldTarget);
unfoldTarget();
