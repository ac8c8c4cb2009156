// Ties the fields to the results.

const model = JSON.parse(document.getElementById("model").textContent);
const originals = evaluate(model.graph, []);
const title = document.title;
const asWritten = document.body.innerHTML;
const element = (id) => document.getElementById(id);
const round = operatorsOf(model.graph).ROUND;
const formats = [];
const fields = [...document.querySelectorAll("[data-input]")].map((box) => {
  const node = Number(box.dataset.input);
  return { box, node, name: box.name, rules: model.inputs[node], unit: element(`unit-${node}`).textContent, number: originals[node] };
});
const results = [...document.querySelectorAll("[data-figure]")].map((span) => ({ span, ...span.dataset }));
let values = originals;

function formatted(number, digits) {
  formats[digits] ??= new Intl.NumberFormat("en-AU", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return formats[digits].format(round([number, 10 ** -digits]) + 0);
}

const changedFields = () => fields.filter((field) => field.number !== originals[field.node]);

function read(field) {
  const { number = NaN, written, problem = "" } = readField(field.box.value, field.rules, field.unit);
  const isOriginal = field.box.value === field.box.defaultValue;
  Object.assign(field, { number: isOriginal ? originals[field.node] : number, written, problem: isOriginal ? "" : problem });
  mark(field, field.problem);
}

function mark(field, problem, doubt = "") {
  field.box.setAttribute("aria-invalid", Boolean(problem));
  field.box.parentElement.classList.toggle("changed", field.number !== originals[field.node]);
  element(`problem-${field.node}`).textContent = problem || doubt;
}

// Faults that no one field shows by itself are laid on those that were changed.
function faultsOf(changed) {
  const faults = new Map(changed.filter((field) => field.problem).map((field) => [field, field.problem]));
  for (const [low, high, message] of model.limits) {
    if (!(values[low] > values[high])) continue;
    const beneath = new Set([...nodesBeneath(model.graph, low), ...nodesBeneath(model.graph, high)]);
    for (const field of changed) if (beneath.has(field.node)) faults.set(field, message);
  }
  if (!faults.size && model.named.some((node) => !(Math.abs(values[node]) < model.largest))) {
    const distance = ({ number }) => Math.abs(Math.log10(Math.abs(number) || 1));
    faults.set(changed.reduce((a, b) => (distance(b) > distance(a) ? b : a)), "This makes a result too large to calculate.");
  }
  return faults;
}

function show(result, isRefused) {
  const value = values[result.node];
  if (value === result.shown) return;
  const isKnown = Number.isFinite(value);
  const isRate = "rate" in result;
  const digits = Math.max(result.digits, value !== originals[result.node] && Math.abs(value) < 1000 && value % 1 ? 2 : 0);
  const star = "starred" in result && value === originals[result.node] ? "*" : "";
  const text = model.words[result.node]?.[value] ?? formatted(isRate ? value * 100 : value, isRate ? Number(result.digits) : digits);
  result.shown = value;
  result.span.dataset.value = isKnown ? value : "";
  const written = "dollars" in result ? text.replace(/^-?/, (sign) => `${sign}$`) : text;
  const suffix = isRate ? "%" : star;
  result.span.textContent = isKnown ? written + suffix : (!isRefused && model.missing[result.node]) || "\u2013";
}

function update() {
  const changed = changedFields();
  values = evaluate(model.graph, changed.map((field) => [field.node, field.number]));
  const faults = faultsOf(changed);
  const doubts = faults.size ? new Map() : doubtsOf(model, changed, values, originals);
  for (const field of changed) mark(field, faults.get(field) ?? "", doubts.get(field));
  // A fault in the market leaves the BRCP standing. Any other is one that a file could not hold.
  const isRefused = [...faults.keys()].some((field) => field.rules.keys);
  if (isRefused) values.fill(NaN);
  for (const result of results) show(result, isRefused);
  for (const span of document.querySelectorAll("[data-change]")) {
    const change = values[span.dataset.change] - originals[span.dataset.change];
    span.textContent = Math.abs(change) >= 0.5 ? `(${change > 0 ? "+" : "\u2212"}$${formatted(Math.abs(change), 0)})` : "";
  }
  const [faulty] = faults.keys();
  const count = `${changed.length} ${changed.length === 1 ? "change" : "changes"}`;
  const [toCheck] = [...faults.keys(), ...doubts.keys()];
  const scenario = changed.length ? `Scenario: ${count}` : "";
  element("state").textContent = toCheck ? `Check: ${toCheck.box.labels[0].textContent}` : scenario;
  document.title = changed.length ? `Scenario: ${title}` : title;
  for (const part of document.querySelectorAll(".if-changed")) part.hidden = !changed.length;
  for (const part of document.querySelectorAll(".until-changed")) part.hidden = changed.length > 0;
  element("saved").hidden = true;
  element("save").disabled = Boolean(faulty);
  redraw();
}

function redraw() {
  drawChart(element("chart"), model, values, originals, changedFields().length > 0);
}

function reset() {
  for (const field of changedFields()) {
    field.box.value = field.box.defaultValue;
    read(field);
  }
  update();
}

// A viewer may block a download without a word, so the text is shown as well.
function save() {
  const text = scenarioText(model, changedFields());
  let words = "Your browser was asked to save scenario.yaml. If no file appeared, copy this text into a file of that name.";
  try {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
    link.download = "scenario.yaml";
    link.click();
  } catch {
    words = "The file could not be saved here. Copy this text into a file named scenario.yaml.";
  }
  element("saved-words").textContent = words;
  element("saved-text").value = text;
  element("saved").hidden = false;
  element("saved").scrollIntoView({ block: "center" });
}

// Whether this browser reads every field, and works out every result, as brcp did.
function passesItsCheck() {
  const isClose = (a, b) => Object.is(a, b) || Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(b));
  const readsBack = ({ box, rules, unit, node }) => isClose(readField(box.defaultValue, rules, unit).number, originals[node]);
  return fields.every(readsBack) && results.every(({ node, value }) => isClose(originals[node], Number(value)));
}

function setLive(isLive) {
  element("not-live").hidden = isLive;
  element("live").hidden = !isLive;
  element("reset").disabled = element("save").disabled = !isLive;
  for (const { box } of fields) box.readOnly = !isLive;
}

// After a failure the page starts again, so that no old result stands beside a new input.
function guarded(action) {
  return () => {
    try {
      action();
    } catch (error) {
      document.body.innerHTML = asWritten;
      throw error;
    }
  };
}

function start() {
  if (!passesItsCheck()) return;
  update();
  for (const field of fields) {
    field.box.addEventListener("input", guarded(() => {
      read(field);
      update();
    }));
  }
  // A browser may put back what was typed, on a reload or on coming back to the page.
  addEventListener("pageshow", guarded(() => {
    fields.filter(({ box }) => box.value !== box.defaultValue).forEach(read);
    update();
  }));
  addEventListener("resize", redraw);
  element("reset").addEventListener("click", guarded(reset));
  element("save").addEventListener("click", save);
  setLive(true);
}

guarded(start)();
