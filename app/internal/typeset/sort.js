for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => {
    const heading = button.parentElement, body = heading.closest("table").tBodies[0];
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const text = row => row.cells[heading.cellIndex]?.textContent ?? "";
    const number = row => parseFloat(text(row).replace("<0.1", "0.01").replace(">99.9", "99.99"));
    const compare = heading.classList.contains("number")
      ? (a, b) => isNaN(number(a)) - isNaN(number(b)) || sign * (number(a) - number(b))
      : (a, b) => sign * text(a).localeCompare(text(b), undefined, {numeric: true});
    body.append(...[...body.rows].sort(compare));
  });
}
