// Finds the changes that are legal but probably slips. The limits come with the data, and are those of --set.

const isOutBy = (ratio, factor) => !(1 / factor < Math.abs(ratio) && Math.abs(ratio) < factor);

// Gives a warning for each changed field that needs one.
function doubtsOf(model, changed, values, originals) {
  const doubts = new Map();
  for (const [node, low, high, eitherSign, advice] of model.doubts.expectations) {
    const size = eitherSign ? Math.abs(values[node]) : values[node];
    if (values[node] === originals[node] || !size || (low <= size && size <= high)) continue;
    const beneath = nodesBeneath(model.graph, node);
    for (const field of changed) if (beneath.has(field.node) && !doubts.has(field)) doubts.set(field, advice);
  }
  for (const field of changed) {
    const slip = slipIn(model, field, changed, values, originals);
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
function slipIn(model, field, changed, values, originals) {
  const { rules, number, box, node } = field;
  const original = originals[node];
  if (!rules.isJudged || !number || !original) return "";
  const ratio = number / original;
  if (box.value.trim().startsWith("+") || (number < 0 && ratio < 0 && !rules.isSigned)) {
    const sum = formatted((original + number) * (rules.isRate ? 100 : 1), rules.isRate ? 3 : 2).replace(/\.?0+$/, "");
    return `This takes the place of the value. To ${number > 0 ? "raise" : "lower"} it by that much, type ${sum}.`;
  }
  const advice = `Check its digits, and that it is in ${field.unit || "the same terms"}.`;
  const times = formatted(Math.max(Math.abs(ratio), 1 / Math.abs(ratio)), 0);
  const farOut = `This is ${Math.abs(ratio) > 1 ? `${times} times` : `1/${times} of`} the original. ${advice}`;
  if (isOutBy(ratio, model.doubts.hundredfold)) return farOut;
  const scales = [1, ...changed.filter((each) => each.rules.isSize).map((each) => each.number / originals[each.node])];
  const isFarOut = scales.every((scale) => isOutBy(ratio / scale, model.doubts.threefold));
  return rules.isWeighed && isFarOut && matters(model, field, changed, values) ? farOut : "";
}

function matters(model, field, changed, values) {
  const others = changed.filter((each) => each !== field).map((each) => [each.node, each.number]);
  const before = evaluate(model.graph, others);
  const without = evaluate(model.graph, [...others, [field.node, 0]]);
  const effect = (node) => Math.max(Math.abs(values[node] - before[node]), Math.abs(without[node] - before[node]));
  return model.doubts.results.some((node) => effect(node) > model.doubts.leastEffect * Math.abs(before[node]));
}
