// Sorts and filters the plan's tables. It listens on the document, so the report may be swapped.
document.addEventListener("click", (event) => {
  const header = event.target.closest(".plan th");
  if (!header) return;
  const numeric = header.classList.contains("number");
  const before = header.getAttribute("aria-sort");
  const rising = before ? before === "descending" : !numeric;
  for (const other of header.parentNode.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", rising ? "ascending" : "descending");
  const body = header.closest("table").tBodies[0];
  const words = new Intl.Collator("en", { numeric: true });
  const rows = [...body.rows].map((row) => {
    const cell = row.cells[header.cellIndex];
    const key = numeric ? cell.dataset.value : cell.textContent;
    return { row, key, missing: !key };
  });
  const order = (a, b) => (numeric ? a - b : words.compare(a, b)) * (rising ? 1 : -1);
  rows.sort((a, b) => a.missing - b.missing || (a.missing ? 0 : order(a.key, b.key)));
  body.replaceChildren(...rows.map((entry) => entry.row));
});
document.addEventListener("input", (event) => {
  const section = event.target.closest(".plan section");
  if (!section) return;
  const wanted = event.target.value.toLowerCase().split(/\s+/);
  for (const row of section.querySelector("tbody").rows) {
    const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
    row.hidden = !wanted.every((word) => text.includes(word));
  }
});
