// Reading what is typed in a field, and writing it as a scenario file.

const TYPED = /^([-+]?)(?:a?\$ ?)?((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e([-+]?\d{1,3}))? ?(.*)$/;
const SCALES = { "": 0, k: 3, m: 6, mn: 6, million: 6, b: 9, bn: 9, billion: 9 };
const RATE_UNITS = { "": -2, "%": -2, bp: -4, bps: -4 };

function formOf(rules) {
  if (rules.isRate) return { example: "4.2", powers: RATE_UNITS };
  if (rules.currency) return { example: "1,250,000 or 1.25m", powers: SCALES };
  return { example: "1,250 or 12.5", powers: { "": 0 } };
}

// Gives the number and its spelling in a file, or else a problem. A number alone is in the unit beside its field.
function readField(text, rules, unit) {
  const plain = text.trim().toLowerCase().replace(/\s+/g, " ").replace("\u2212", "-");
  if (!plain) return { problem: "Type a value. An empty field is not taken as zero." };
  const [, sign, grouped, exponent = "0", after] = TYPED.exec(plain) ?? [];
  const { example, powers } = formOf(rules);
  const own = [unit, rules.per].map((suffix) => suffix.toLowerCase()).find((suffix) => suffix && after?.endsWith(suffix)) ?? "";
  const word = after?.slice(0, after.length - own.length).trim();
  const isOtherMoney = plain.includes("$") && rules.currency !== "$";
  if (!grouped || !Object.keys(powers).includes(word) || isOtherMoney) {
    return { problem: `This is not a number${unit && ` in ${unit}`}. Write it like ${example}.` };
  }
  const digits = sign.replace("+", "") + grouped.replaceAll(",", "");
  const power = Number(exponent) + powers[word];
  const number = Number(`${digits}e${power + rules.power}`) + 0;
  if (!(number >= rules.least && number <= rules.most)) return { problem: `This must be ${rules.range}.` };
  const shift = power + (rules.isRate ? 2 : 0);
  const spelt = digits + ({ 0: "", ...(rules.currency && { 3: "k", 6: "m", 9: "bn" }) }[shift] ?? `e${shift}`);
  const mark = rules.currency.length > 1 ? `${rules.currency} ` : rules.currency;
  return { number, written: rules.isRate ? `${spelt}%` : mark + spelt + rules.per };
}

// Puts a value at its keys. Where an item has both a number and other keys, the number goes under its `numberKey`.
function put(tree, keys, value, numberKey) {
  let block = tree;
  for (const key of keys.slice(0, -1)) {
    const found = block.get(key);
    if (typeof found === "string") block.set(key, new Map([[block.numberKeys?.get(key) ?? "value", found]]));
    if (found === undefined) block.set(key, new Map());
    block = block.get(key);
  }
  const last = keys[keys.length - 1];
  const found = block.get(last);
  if (found instanceof Map && typeof value === "string") found.set(numberKey, value);
  else block.set(last, asBlock(value));
  block.numberKeys ??= new Map();
  block.numberKeys.set(last, numberKey);
}

function asBlock(value) {
  if (typeof value === "string") return value;
  const entries = Array.isArray(value) ? value.map((child, place) => [place + 1 + "", child]) : Object.entries(value);
  return Object.assign(new Map(entries.map(([key, child]) => [key, asBlock(child)])), { isList: Array.isArray(value) });
}

function yamlLines(block, indent) {
  const quoted = (text) => (/^[-$]?[\w$][\w ,.%/$-]*$/.test(text) ? text : JSON.stringify(text));
  return [...block].flatMap(([key, value]) => {
    const lead = indent + (block.isList ? "-" : `${quoted(key)}:`);
    return value instanceof Map ? [lead, ...yamlLines(value, `${indent}  `)] : [`${lead} ${quoted(value)}`];
  });
}

function scenarioText(model, changes) {
  const tree = new Map([["format", "1"], ["extends", model.base]]);
  for (const [keys, value, numberKey] of model.settings) put(tree, keys, value, numberKey);
  for (const { rules, written } of changes) if (rules.keys) put(tree, rules.keys, written, rules.numberKey);
  const market = changes.filter(({ rules }) => !rules.keys).map(({ name, written }) => `--${name} ${written}`);
  return [
    "# Saved from a brcp calculator. Keep it beside the file that it extends, unless that comes with brcp.",
    ...(market.length ? [`# The market is no part of this file. Give it to brcp curve: ${market.join(" ")}`] : []),
    ...yamlLines(tree, ""),
    "",
  ].join("\n");
}
