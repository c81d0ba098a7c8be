// Filters and pages the findings of one report. Users' text is only ever set as text.
function showCheckReport(root) {
  const PAGE = 100, PRINTED = 300;
  const [CAUSE, IS_ERROR, ROW, FILE, RULE, SHEET, COLUMN, LETTERS, VALUE, MESSAGE, REMEDY] = Array(11).keys();
  const { texts, rules, findings } = JSON.parse(root.querySelector("script[type='application/json']").textContent);
  const panel = root.querySelector(".findings");
  const control = (name) => panel.querySelector(`[name=${name}]`);
  const number = (count) => count.toLocaleString("en");
  const about = new Map(rules.map(([name, title, why]) => [name, { title, why }]));
  const menus = { file: FILE, sheet: SHEET, rule: RULE };
  let matching = findings, start = 0, chosen = null, lowered = null;

  for (const [name, field] of Object.entries(menus)) {
    const counts = new Map();
    for (const finding of findings) counts.set(finding[field], (counts.get(finding[field]) || 0) + 1);
    for (const [id, count] of counts) {
      const label = (field === RULE && about.get(texts[id])?.title) || texts[id] || "Whole file";
      control(name).add(new Option(`${label} (${number(count)})`, id));
    }
  }

  function address(finding) {
    const sheet = texts[finding[SHEET]], letters = texts[finding[LETTERS]], row = finding[ROW];
    return letters ? `${sheet}!${letters}${row}` : row ? `${sheet} row ${row}` : sheet;
  }

  function add(parent, tag, text, className) {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    if (className) element.className = className;
    return element;
  }

  function draw(first = start, most = PAGE) {
    const shown = matching.slice(first, first + most), rows = document.createDocumentFragment();
    for (const finding of shown) {
      const row = add(rows, "tr", ""), severity = finding[IS_ERROR] ? "error" : "warning", rule = texts[finding[RULE]];
      const cell = add(row, "td", address(finding));
      add(cell, "small", texts[finding[COLUMN]]);
      if (control("file").length > 2) add(cell, "small", texts[finding[FILE]]);
      add(add(row, "td", ""), "span", severity, `badge ${severity}`);
      add(row, "td", texts[finding[VALUE]]);
      const remedy = add(add(row, "td", texts[finding[MESSAGE]]), "small", `${texts[finding[REMEDY]]} `);
      add(remedy, "code", rule).title = about.get(rule)?.why ?? "";
    }
    panel.querySelector("tbody").replaceChildren(rows);
    const range = shown.length < matching.length ? `${number(first + 1)} to ${number(first + shown.length)} of ` : "";
    const whole = matching.length < findings.length ? ` (${number(findings.length)} in all)` : "";
    const noun = matching.length === 1 ? "finding" : "findings";
    panel.querySelector(".count").textContent = `${range}${number(matching.length)} ${noun}${chosen?.label ?? ""}${whole}`;
    panel.querySelector(".pager").hidden = matching.length <= PAGE;
    control("previous").disabled = start === 0;
    control("next").disabled = start + PAGE >= matching.length;
  }

  function filter() {
    const tests = Object.entries({ ...menus, severity: IS_ERROR })
      .filter(([name]) => control(name).value !== "")
      .map(([name, field]) => [field, Number(control(name).value)])
      .map(([field, wanted]) => (finding) => finding[field] === wanted);
    if (chosen) tests.push(chosen.test);
    for (const word of control("search").value.toLowerCase().split(/\s+/).filter(Boolean)) {
      lowered ??= texts.map((text) => text.toLowerCase());
      const hits = lowered.map((text) => text.includes(word));
      const isAddress = /[a-z]\d+$/.test(word);
      tests.push((finding) => [RULE, SHEET, COLUMN, VALUE, MESSAGE].some((field) => hits[finding[field]])
        || (isAddress && `!${address(finding)}`.toLowerCase().endsWith(`!${word}`)));
    }
    matching = findings.filter((finding) => tests.every((test) => test(finding)));
    start = 0;
    draw();
  }

  function choose(choice) {
    chosen = choice;
    for (const field of panel.querySelectorAll("input, select")) field.value = "";
    filter();
    if (choice) panel.scrollIntoView();
  }

  function turn(by) {
    start += by;
    draw();
    panel.scrollIntoView();
  }

  panel.addEventListener("input", filter);
  root.addEventListener("click", ({ target }) => {
    const { cause, column, more } = target.dataset;
    if (cause) choose({ label: " of this cause", test: (finding) => finding[CAUSE] === Number(cause) });
    if (column) {
      const { sheet } = target.closest("[data-sheet]").dataset, { file } = target.closest("[data-file]").dataset;
      const test = (finding) => texts[finding[COLUMN]] === column && texts[finding[SHEET]] === sheet && texts[finding[FILE]] === file;
      choose({ label: ` in ${sheet}.${column}`, test });
    }
    if (more !== undefined) {
      target.closest(".causes").classList.add("open");
      target.parentElement.remove();
    }
    if (target.name === "clear") choose(null);
    if (target.name === "next") turn(PAGE);
    if (target.name === "previous") turn(-PAGE);
  });

  // Paper has no pages to turn and nothing to unfold.
  let folded = [];
  window.onbeforeprint = () => {
    folded = [...root.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
    draw(0, PRINTED);
  };
  window.onafterprint = () => {
    for (const details of folded) details.open = false;
    draw();
  };
  draw();
}
