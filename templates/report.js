// Brings the tables of the reports inside `root` to life.
function showReport(root) {
  for (const data of root.querySelectorAll("[data-table] > .data")) {
    showTable(data.parentElement, JSON.parse(data.textContent));
    data.remove();
  }
}

// Sorts, filters and pages one table. `contents` is markup in which users' text is escaped.
function showTable(section, { contents, numbers, columns }) {
  const find = (selector) => section.querySelector(selector);
  const grouped = (count) => count.toLocaleString("en");
  const textOf = (id) => contents[id].replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  const pageRows = Number(section.dataset.page), menus = [...section.querySelectorAll("select")];
  const shown = columns.filter((column) => column.layout !== "hidden"), details = find("details");
  // Rows are known by their position. `link` is the one that led here.
  const all = [...columns[0].cells.keys()];
  let matching = all, start = 0, link = null, lowered = null, wasOpen = false;

  for (const menu of menus) {
    for (const id of new Set(columns[menu.dataset.column].cells)) menu.add(new Option("", id));
  }

  // Each entry counts what choosing it would leave, so that none leads to an empty list unseen.
  function countChoices(menu, rows) {
    const counts = new Map(), { cells } = columns[menu.dataset.column];
    for (const row of rows) counts.set(cells[row], (counts.get(cells[row]) ?? 0) + 1);
    for (const option of [...menu.options].slice(1)) {
      const left = counts.get(Number(option.value)) ?? 0;
      option.text = `${textOf(option.value) || "None"} (${grouped(left)})`;
      option.disabled = left === 0 && !option.selected;
    }
  }

  function rowMarkup(row) {
    const tags = shown.map(({ layout, class: name, cells }, index) =>
      layout === "below" && index > 0 ? `<small>${contents[cells[row]]}</small>` : `<td class="${name}">${contents[cells[row]]}`);
    return `<tr>${tags.join("")}`;
  }

  function draw(first = start, most = pageRows) {
    const rows = matching.slice(first, first + most), isFiltered = matching.length < all.length;
    const range = rows.length < matching.length ? `${grouped(first + 1)} to ${grouped(first + rows.length)} of ` : "";
    const counted = `${range}${grouped(matching.length)} ${section.dataset.noun}${matching.length === 1 ? "" : "s"}`;
    const whole = isFiltered ? ` (${grouped(all.length)} in all)` : "";
    find("tbody").innerHTML = rows.map(rowMarkup).join("");
    find("tfoot")?.toggleAttribute("hidden", isFiltered);
    find(".count").textContent = find(".filters").hidden ? "" : `${counted}${link?.label ?? ""}${whole}`;
    find(".pager").hidden = matching.length <= pageRows;
    find("[name=previous]").disabled = start === 0;
    find("[name=next]").disabled = start + pageRows >= matching.length;
    find("[name=unlink]").hidden = !link;
    find("[name=unlink]").textContent = link ? `Only those${link.label} ✕` : "";
  }

  function search(word) {
    lowered ??= contents.map((_, id) => textOf(id).toLowerCase());
    // The address D3 is not found in D30.
    const address = /^[^!]*![a-z]+\d+$/, isAddress = /[a-z]\d+$/.test(word);
    const hits = lowered.map((text) => (isAddress && address.test(text) ? `!${text}`.endsWith(`!${word}`) : text.includes(word)));
    return (row) => shown.some(({ cells }) => hits[cells[row]]);
  }

  function filter() {
    const tests = find("input").value.toLowerCase().split(/\s+/).filter(Boolean).map(search);
    for (const [title, text] of link?.filter ?? []) {
      const { cells } = columns.find((column) => column.title === title);
      const ids = new Set([...new Set(cells)].filter((id) => textOf(id) === text));
      tests.push((row) => ids.has(cells[row]));
    }
    const found = all.filter((row) => tests.every((test) => test(row)));
    const chosenIn = (some) => some.filter((menu) => menu.value).reduce((rows, { value, dataset }) => {
      const { cells } = columns[dataset.column];
      return rows.filter((row) => cells[row] === Number(value));
    }, found);
    for (const menu of menus) countChoices(menu, chosenIn(menus.filter((other) => other !== menu)));
    matching = chosenIn(menus);
    start = 0;
    draw();
  }

  // Numbers fall at first, and text rises. What is missing stays last.
  function sort(header) {
    const isNumeric = header.classList.contains("number"), { cells } = columns[header.dataset.column];
    const isRising = header.ariaSort ? header.ariaSort === "descending" : !isNumeric;
    for (const other of header.parentNode.cells) other.ariaSort = null;
    header.ariaSort = isRising ? "ascending" : "descending";
    const keys = new Map(isNumeric ? numbers : [...new Set(cells)].filter(textOf).map((id) => [id, textOf(id)]));
    const compare = isNumeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    all.sort((a, b) => keys.has(cells[b]) - keys.has(cells[a])
      || (keys.has(cells[a]) ? compare(keys.get(cells[a]), keys.get(cells[b])) * (isRising ? 1 : -1) : 0));
    filter();
  }

  function follow(chosen) {
    link = chosen;
    for (const field of [find("input"), ...menus]) field.value = "";
    if (details) details.open = true;
    // A short table has no filters, but this one needs a way back.
    if (chosen) find(".filters").hidden = false;
    filter();
    if (chosen) showRows();
  }

  // The keyboard goes where the eye does, also from a button that is now disabled.
  function showRows() {
    find(".rows").focus({ preventScroll: true });
    find(".rows").scrollTop = 0;
    section.scrollIntoView();
  }

  function unlink() {
    link = null;
    filter();
    find("input").focus();
  }

  function turn(by) {
    start += by;
    draw();
    showRows();
  }

  section.addEventListener("input", filter);
  section.addEventListener("follow", (event) => follow(event.detail));
  section.addEventListener("keydown", (event) => {
    if (!event.target.closest("th") || !["Enter", " "].includes(event.key)) return;
    event.preventDefault();
    sort(event.target.closest("th"));
  });
  section.addEventListener("click", ({ target }) => {
    if (target.closest("th")) sort(target.closest("th"));
    if (target.name === "clear") follow(null);
    if (target.name === "unlink") unlink();
    if (target.name === "next") turn(pageRows);
    if (target.name === "previous") turn(-pageRows);
    if (!target.dataset.link) return;
    const detail = JSON.parse(target.dataset.link), selector = `[data-table="${detail.table}"]`;
    const table = section.closest("article").querySelector(selector) ?? section.closest(".report").querySelector(selector);
    table?.dispatchEvent(new CustomEvent("follow", { detail }));
  });
  // Paper has no pages to turn and nothing to unfold.
  section.addEventListener("beforeprint", () => {
    if (details) [wasOpen, details.open] = [details.open, true];
    draw(0, Number(section.dataset.printed));
  });
  section.addEventListener("afterprint", () => {
    if (details) details.open = wasOpen;
    draw();
  });
  filter();
}

for (const type of ["beforeprint", "afterprint"]) {
  addEventListener(type, () => document.querySelectorAll("[data-table]").forEach((table) => table.dispatchEvent(new Event(type))));
}
