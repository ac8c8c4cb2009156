// Finds the changes that are legal but probably slips. The limits come with the data, and are those of --set.

// Gives a warning for each changed field that needs one.
function doubtsOf(model, changed, values, originals) {
  const doubts = new Map();
  for (const [node, low, high, eitherSign, advice] of model.expectations) {
    const size = eitherSign ? Math.abs(values[node]) : values[node];
    if (values[node] === originals[node] || !size || (low <= size && size <= high)) continue;
    const beneath = nodesBeneath(model.graph, node);
    for (const field of changed) if (beneath.has(field.node) && !doubts.has(field)) doubts.set(field, advice);
  }
  const hasNewCapital = changed.some((field) => field.rules.isOwnCapital);
  for (const field of changed) {
    if (field.rules.isFreeSize && !hasNewCapital) doubts.set(field, "No cost follows this size. Change the capital too.");
    const slip = slipIn(field, changed, originals);
    if (slip) doubts.set(field, slip);
  }
  return doubts;
}

function nodesBeneath(graph, top) {
  const found = new Set([top]);
  for (const node of found) for (const operand of graph.steps[node].slice(1)) found.add(operand);
  return found;
}

// Compares a field with the value that it replaces. Zero is never a slip.
function slipIn(field, changed, originals) {
  const { rules, number, box, node } = field;
  const original = originals[node];
  if (!rules.usualRatios || !number || !original) return "";
  const ratio = number / original;
  if (box.value.trim().startsWith("+") || (number < 0 && ratio < 0 && !rules.isSigned)) {
    const sum = formatted((original + number) * (rules.isRate ? 100 : 1), rules.isRate ? 3 : 2).replace(/\.?0+$/, "");
    return `This takes the place of the value. To ${number > 0 ? "raise" : "lower"} it by that much, type ${sum}.`;
  }
  const [low, high] = rules.usualRatios;
  const sizes = rules.followsSize ? changed.filter((other) => other.rules.isSize) : [];
  const scales = [1, ...sizes.map((size) => size.number / originals[size.node])];
  if (scales.some((scale) => low < Math.abs(ratio / scale) && Math.abs(ratio / scale) < high)) return "";
  const times = formatted(Math.max(Math.abs(ratio), 1 / Math.abs(ratio)), 0);
  const advice = `Check its digits, and that it is in ${field.unit || "the same terms"}.`;
  return `This is ${Math.abs(ratio) > 1 ? `${times} times` : `1/${times} of`} the original. ${advice}`;
}
